package com.mathworks.engine;

/** A test double of the class of this name. */
public class MatlabExecutionException extends java.util.concurrent.ExecutionException {
  private static final long serialVersionUID = 1L;

  public MatlabExecutionException(String message) {
    super(message);
  }
}
