package org.mlmc.app.input;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlmc.api.parameter.Words;

/** Parses HOCON. Includes are files only, and must exist: a job never opens a connection. */
final class Hocon
    implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
  private static final Pattern SCHEME =
      Pattern.compile("\\s*[a-zA-Z][a-zA-Z0-9+.-]+:.*|[\\\\/]{2}.*");
  private static final Pattern INCLUDE = Pattern.compile("(?!\\s*+//)[^#]*?\\binclude\\b");
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile(
          "([\\w.-]{1,80}+)\"?\\s{0,80}+[=:]\\s{0,80}+(-?\\d{1,20}+(?:,\\d{1,20}+)++[.\\d%]{0,20}+)");

  /** The keys whose values are names. */
  private static final Set<String> NAMES = Set.of("id", "underlying", "sheet");

  /** A file that is being parsed. */
  private record Open(Path path, String text) {
    /** The file, and the first line that may be the include of a name. */
    String lineOf(String included) {
      List<String> lines = text.lines().toList();
      for (int k = 0; k < lines.size(); k++) {
        Matcher include = INCLUDE.matcher(lines.get(k));
        if (include.lookingAt() && lines.get(k).indexOf(included, include.end()) >= 0) {
          return path + ":" + (k + 1);
        }
      }
      return path.toString();
    }
  }

  private final Deque<Open> reading = new ArrayDeque<>();
  private final String name;
  private final Set<String> warnings = new LinkedHashSet<>();
  private long bytes;

  private Hocon(String name) {
    this.name = name;
  }

  /** A file with its includes. Its substitutions are not yet made. */
  static ConfigObject file(Path file, Encodings.Bytes content, List<String> warnings) {
    Hocon hocon = new Hocon(file.toString());
    ConfigObject document = hocon.guarded(() -> hocon.parse(file, content));
    warnings.addAll(hocon.warnings);
    return document;
  }

  /** A document with its substitutions made, and without any that the options let fail. */
  static ConfigObject resolve(ConfigObject document, String name, ConfigResolveOptions options) {
    return new Hocon(name)
        .guarded(
            () -> {
              SizeLimits.checkExpansion(document, name);
              Config config = document.toConfig().resolve(options);
              ConfigObject resolved =
                  config.isResolved() ? config.root() : Substitutions.resolvedPart(config.root());
              SizeLimits.checkDepth(resolved, 1, name);
              return resolved;
            });
  }

  /** One value, as in {@code --set} or a cell; null for {@code null}. */
  static @Nullable Object value(String key, String text, String where) {
    Hocon hocon = new Hocon(where);
    String safeKey = key.substring(key.lastIndexOf('.') + 1).replaceAll("[^a-zA-Z-]", "");
    String document =
        (safeKey.isEmpty() || safeKey.equals("include") ? "value" : safeKey) + " = " + text;
    ConfigObject root =
        resolve(
            hocon.guarded(() -> hocon.parse(document, where, false)),
            where,
            ConfigResolveOptions.noSystem());
    if (root.size() != 1) {
      throw new BadInputException(where + ": must be one value, but is " + Words.quote(text));
    }
    return withNamesAsWritten(root).values().iterator().next().unwrapped();
  }

  /**
   * An object in which each name that looks like a number, such as the id 007 or 1.10, is the text
   * that was written.
   */
  static ConfigObject withNamesAsWritten(ConfigObject object) {
    ConfigObject result = object;
    for (Map.Entry<String, ConfigValue> entry : object.entrySet()) {
      ConfigValue value = entry.getValue();
      ConfigValue named =
          NAMES.contains(entry.getKey()) && value.valueType() == ConfigValueType.NUMBER
              ? asWritten(value)
              : withNamesAsWritten(value);
      result =
          named.valueType() == value.valueType() && named.equals(value)
              ? result
              : result.withValue(entry.getKey(), named);
    }
    return result;
  }

  private static ConfigValue withNamesAsWritten(ConfigValue value) {
    if (value instanceof ConfigList list
        && list.stream().anyMatch(ConfigObject.class::isInstance)) {
      return ConfigValueFactory.fromIterable(
          list.stream().map(item -> withNamesAsWritten(item)).toList());
    }
    return value instanceof ConfigObject object ? withNamesAsWritten(object) : value;
  }

  private static ConfigValue asWritten(ConfigValue number) {
    String text = number.atKey("name").getString("name");
    return text.equals(number.unwrapped().toString())
        ? number
        : ConfigValueFactory.fromAnyRef(text);
  }

  @Override
  public ConfigIncluder withFallback(ConfigIncluder fallback) {
    return this;
  }

  @Override
  public ConfigObject include(ConfigIncludeContext context, String what) {
    if (SCHEME.matcher(what).matches() || reading.isEmpty()) {
      throw refusal(what);
    }
    Path file = reading.getLast().path().resolveSibling(what);
    Path found =
        Stream.of("", ".conf", ".json")
            .map(end -> Path.of(file + end))
            .filter(Files::isRegularFile)
            .findFirst()
            .orElseThrow(() -> new BadInputException(statement(what) + ": no such file: " + file));
    if (reading.size() > SizeLimits.MAX_DEPTH
        || reading.stream().anyMatch(open -> open.path().normalize().equals(found.normalize()))) {
      throw new BadInputException(
          statement(what) + " includes itself, or is over " + SizeLimits.MAX_DEPTH + " deep");
    }
    return parse(found, () -> Files.newInputStream(found));
  }

  @Override
  public ConfigObject includeFile(ConfigIncludeContext context, File what) {
    return include(context, what.getPath());
  }

  @Override
  public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
    throw refusal(what.toString());
  }

  @Override
  public ConfigObject includeResources(ConfigIncludeContext context, String what) {
    throw refusal(what);
  }

  private BadInputException refusal(String what) {
    return new BadInputException(
        statement(what)
            + " is refused: a job never opens a connection or a URL, and only a file may include a file");
  }

  private String statement(String what) {
    return (reading.isEmpty() ? name : reading.getLast().lineOf(what))
        + ": include "
        + Words.quote(what);
  }

  private ConfigObject guarded(Supplier<ConfigObject> work) {
    try {
      return work.get();
    } catch (StackOverflowError e) {
      throw SizeLimits.tooDeep(
          reading.isEmpty()
              ? name
              : reading.getLast().path() + SizeLimits.lineTooDeep(reading.getLast().text()));
    } catch (ConfigException | InvalidPathException e) {
      throw new BadInputException(message(e), e);
    }
  }

  private ConfigObject parse(Path file, Encodings.Bytes source) {
    StringWriter text = new StringWriter();
    try (InputStream in = source.open()) {
      byte[] content = in.readNBytes(SizeLimits.MAX_BYTES + 1);
      bytes += content.length + 1024; // An include costs something even if it is empty.
      if (bytes > SizeLimits.MAX_BYTES + 1024) {
        throw SizeLimits.tooLarge(name);
      }
      try (Reader reader = Encodings.open(() -> new java.io.ByteArrayInputStream(content))) {
        reader.transferTo(text);
      }
    } catch (IOException e) {
      throw new BadInputException(file, e);
    }
    reading.addLast(new Open(file, text.toString().replace("\r\n", "\n").replace('\r', '\n')));
    ConfigObject parsed = parse(reading.getLast().text(), file.toString(), true);
    warnings.addAll(DecimalCommas.warnings(reading.removeLast().text(), line -> file + ":" + line));
    return parsed;
  }

  private ConfigObject parse(String text, String origin, boolean hasLines) {
    try {
      ConfigParseOptions options =
          ConfigParseOptions.defaults()
              .setSyntax(ConfigSyntax.CONF)
              .setOriginDescription(origin)
              .setIncluder(this);
      return ConfigFactory.parseString(text, options).root();
    } catch (ConfigException.Parse e) {
      int line = e.origin() == null ? 1 : Math.max(1, e.origin().lineNumber());
      // The parser may notice only on the next line.
      for (int at = line; at >= Math.max(1, line - 1); at--) {
        Matcher comma = DECIMAL_COMMA.matcher(text.lines().skip(at - 1L).findFirst().orElse(""));
        if (comma.find()) {
          throw new BadInputException(
              origin
                  + (hasLines ? ":" + at : "")
                  + ": "
                  + comma.group(1)
                  + ": "
                  + Words.quote(comma.group(2))
                  + " has a decimal comma or a thousands separator; write a decimal point and no separator");
        }
      }
      throw e;
    }
  }

  private String message(RuntimeException e) {
    String message = String.valueOf(e.getMessage()).replaceFirst(": (\\d+): ", ":$1: ");
    String shown = message.length() > 400 ? message.substring(0, 400) + "..." : message;
    return e instanceof ConfigException config && config.origin() != null
        ? shown
        : name + ": " + shown;
  }
}
