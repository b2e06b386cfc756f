package org.renjin.script;

import java.util.List;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;

/** A test double of Renjin's class of this name. */
public class RenjinScriptEngineFactory implements ScriptEngineFactory {
  @Override
  public String getEngineName() {
    return "Renjin";
  }

  @Override
  public String getEngineVersion() {
    return "test double";
  }

  @Override
  public List<String> getExtensions() {
    return List.of("R");
  }

  @Override
  public List<String> getMimeTypes() {
    return List.of();
  }

  @Override
  public List<String> getNames() {
    return List.of("Renjin");
  }

  @Override
  public String getLanguageName() {
    return "R";
  }

  @Override
  public String getLanguageVersion() {
    return "3.5";
  }

  @Override
  public Object getParameter(String key) {
    return null;
  }

  @Override
  public String getMethodCallSyntax(String object, String method, String... arguments) {
    return object + "$" + method + "(" + String.join(", ", arguments) + ")";
  }

  @Override
  public String getOutputStatement(String text) {
    return "print(" + text + ")";
  }

  @Override
  public String getProgram(String... statements) {
    return String.join("\n", statements);
  }

  @Override
  public ScriptEngine getScriptEngine() {
    return new RenjinScriptEngine();
  }
}
