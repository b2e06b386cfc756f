package org.treebo.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.treebo.problem.Bounds;

/** A run's {@code run.json}: its settings, the versions that took part, and what changed when. */
public final class Manifest {
  public static final String FILE = "run.json";

  private final ObjectNode root;

  private Manifest(ObjectNode root) {
    this.root = root;
  }

  /** This release of TreeBO. Only the jar knows it. */
  public static String productVersion() {
    return Objects.requireNonNullElse(
        Manifest.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  static Manifest of(RunSettings settings) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("format", StoredFiles.FORMAT);
    root.put("objective", settings.objective());
    settings.variables().forEach(root.putArray("variables")::add);
    Arrays.stream(settings.bounds().lower()).forEach(root.putArray("lower")::add);
    Arrays.stream(settings.bounds().upper()).forEach(root.putArray("upper")::add);
    root.put("budget", settings.budget());
    root.put("init", settings.init());
    root.put("seed", settings.seed());
    root.put("design", settings.design());
    root.put("constraints", "penalty");
    root.put("method", settings.method());
    ObjectNode options = root.putObject("options");
    settings
        .options()
        .forEach(
            (name, value) -> {
              if (value.matches("[1-9][0-9]{0,17}")) {
                options.put(name, Long.parseLong(value));
              } else {
                options.put(name, value);
              }
            });
    root.putNull("bridge");
    root.putObject("versions");
    root.put("started", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    root.putArray("changes");
    return new Manifest(root);
  }

  static Manifest read(Path folder) {
    Path file = folder.resolve(FILE);
    JsonNode root = StoredFiles.readVersioned(file);
    require(file, root, List.of("objective", "design", "method"), JsonNode::isTextual);
    require(file, root, List.of("budget", "init", "seed"), JsonNode::isIntegralNumber);
    require(file, root, List.of("options", "versions"), JsonNode::isObject);
    require(file, root, List.of("changes"), JsonNode::isArray);
    require(
        file,
        root,
        List.of("lower", "upper"),
        list -> list.isArray() && list.valueStream().allMatch(JsonNode::isNumber));
    return new Manifest((ObjectNode) root);
  }

  private static void require(
      Path file, JsonNode root, List<String> keys, Predicate<JsonNode> valid) {
    for (String key : keys) {
      if (!valid.test(root.path(key))) {
        throw StoredFiles.damaged(file, key + " is missing or of the wrong kind");
      }
    }
  }

  void write(Path folder) {
    StoredFiles.write(folder.resolve(FILE), root.toPrettyString() + "\n");
  }

  RunSettings settings() {
    return new RunSettings(
        root.path("objective").asText(),
        Bounds.of(numbers("lower"), numbers("upper")),
        root.path("budget").asInt(),
        root.path("init").asInt(),
        root.path("seed").asLong(),
        root.path("design").asText(),
        root.path("method").asText(),
        texts("options"));
  }

  String bridge() {
    return root.path("bridge").asText("none");
  }

  Map<String, String> versions() {
    return texts("versions");
  }

  /** Raises the budget. The old one is kept, since a method may have planned by it. */
  void extend(int budget, int evaluations) {
    noteChange("budget", root.path("budget"), evaluations);
    root.put("budget", budget);
  }

  /** Adds versions, keeps any that they replace, and says whether anything is new. */
  boolean note(Map<String, String> provenance, int evaluations) {
    boolean changed = false;
    for (Map.Entry<String, String> each : new TreeMap<>(provenance).entrySet()) {
      String name = each.getKey();
      ObjectNode holder = name.equals("bridge") ? root : (ObjectNode) root.path("versions");
      JsonNode old = holder.path(name);
      if (!old.asText().equals(each.getValue())) {
        if (old.isTextual()) {
          noteChange(name, old, evaluations);
        }
        holder.put(name, each.getValue());
        changed = true;
      }
    }
    return changed;
  }

  private void noteChange(String name, JsonNode old, int evaluations) {
    ((ArrayNode) root.path("changes"))
        .addObject()
        .put("after", evaluations)
        .put("name", name)
        .set("was", old);
  }

  private double[] numbers(String key) {
    return root.path(key).valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  private Map<String, String> texts(String key) {
    Map<String, String> texts = new TreeMap<>();
    root.path(key).forEachEntry((name, value) -> texts.put(name, value.asText()));
    return texts;
  }
}
