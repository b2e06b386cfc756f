package org.treebo.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.treebo.optimizer.Goal;
import org.treebo.problem.Bounds;
import org.treebo.problem.Constraints;
import org.treebo.problem.InputException;

/** A run's {@code run.json}: its settings, the versions that took part, and what changed when. */
public final class Manifest {
  public static final String FILE = "run.json";

  static final String BRIDGE = "bridge";
  static final String PARALLEL = "parallel";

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
    Bounds bounds = settings.bounds();
    bounds.names().forEach(root.putArray("variables")::add);
    JsonNumbers.put(root, "lower", bounds.lower());
    JsonNumbers.put(root, "upper", bounds.upper());
    settings.namesWhere(bounds::isInteger).forEach(root.putArray("integer")::add);
    settings.namesWhere(bounds::isLogScaled).forEach(root.putArray("log_scale")::add);
    root.put("budget", settings.budget());
    root.set("target", target(settings));
    root.put("earlier", settings.earlier());
    root.put("init", settings.init());
    root.put("seed", settings.seed());
    root.put("design", settings.design());
    root.put("maximize", settings.goal().maximize());
    root.put("noisy", settings.goal().noisy());
    root.put("constraints", settings.goal().constraints().label());
    root.put("equality_tolerance", settings.goal().equalityTolerance());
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
    root.putNull(BRIDGE);
    root.putNull(PARALLEL);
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
    require(file, root, List.of("variables", "changes"), JsonNode::isArray);
    require(
        file,
        root,
        List.of("lower", "upper"),
        list -> list.isArray() && list.valueStream().allMatch(JsonNode::isNumber));
    Manifest manifest = new Manifest((ObjectNode) root);
    try {
      RunSettings settings = manifest.settings();
      TreeMethod.of(settings).ifPresent(method -> method.settings(settings, 1));
    } catch (InputException e) {
      throw StoredFiles.damaged(file, String.valueOf(e.getMessage()));
    }
    return manifest;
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
        bounds(),
        root.path("budget").asInt(),
        root.path("init").asInt(),
        root.path("seed").asLong(),
        root.path("design").asText(),
        root.path("method").asText(),
        texts("options"),
        new Goal(
            root.path("constraints").asText().equals(Constraints.ENFORCE.label()),
            root.path("equality_tolerance").asDouble(Goal.PENALISED.equalityTolerance()),
            root.path("noisy").asBoolean(),
            root.path("maximize").asBoolean()),
        root.path("earlier").asInt(),
        root.path("target").isNumber()
            ? OptionalDouble.of(root.path("target").asDouble())
            : OptionalDouble.empty());
  }

  private Bounds bounds() {
    List<String> names = list("variables");
    Bounds box =
        Bounds.of(JsonNumbers.get(root, "lower"), JsonNumbers.get(root, "upper")).withNames(names);
    Set<String> integers = new HashSet<>(list("integer"));
    Set<String> logScaled = new HashSet<>(list("log_scale"));
    for (int k = 0; k < names.size(); k++) {
      box = integers.contains(names.get(k)) ? box.withInteger(k) : box;
      box = logScaled.contains(names.get(k)) ? box.withLogScale(k) : box;
    }
    return box;
  }

  private static JsonNode target(RunSettings settings) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    return settings.target().isPresent()
        ? nodes.numberNode(settings.target().getAsDouble())
        : nodes.nullNode();
  }

  String bridge() {
    return root.path(BRIDGE).asText("none");
  }

  Map<String, String> versions() {
    return texts("versions");
  }

  /** Takes a larger budget or another target, and keeps the old one among the changes. */
  void update(RunSettings wanted, int evaluations) {
    RunSettings old = settings();
    if (wanted.budget() > old.budget()) {
      noteChange("budget", root.path("budget"), evaluations);
      root.put("budget", wanted.budget());
    }
    if (!wanted.target().equals(old.target())) {
      noteChange("target", target(old), evaluations);
      root.set("target", target(wanted));
    }
  }

  /** Adds versions, keeps any that they replace, and says whether anything is new. */
  boolean note(Map<String, String> provenance, int evaluations) {
    boolean changed = false;
    for (Map.Entry<String, String> each : new TreeMap<>(provenance).entrySet()) {
      String name = each.getKey();
      ObjectNode holder =
          name.equals(BRIDGE) || name.equals(PARALLEL) ? root : (ObjectNode) root.path("versions");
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

  private List<String> list(String key) {
    return root.path(key).valueStream().map(JsonNode::asText).toList();
  }

  private Map<String, String> texts(String key) {
    Map<String, String> texts = new TreeMap<>();
    root.path(key).forEachEntry((name, value) -> texts.put(name, value.asText()));
    return texts;
  }
}
