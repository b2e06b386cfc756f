package com.mathworks.engine;

/** A test double of the class of this name. */
public class EngineException extends java.util.concurrent.ExecutionException {
  private static final long serialVersionUID = 1L;

  public EngineException(String message) {
    super(message);
  }
}
