package io.sinkslot.io.anndata;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.links.ExternalLink;
import io.jhdf.links.SoftLink;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.RandomFile;
import io.sinkslot.io.source.Unpacker;
import java.lang.reflect.Array;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The groups and arrays of one HDF5 file. It never opens another. */
record Hdf5(HdfFile root, RandomFile bytes, Unpacker unpacker, Origin origin) {
  private static final int MOST_LINKS = 8;

  /** What a path below a group leads to, or null. jHDF's own search would follow any link. */
  @Nullable Node find(Node from, String path) {
    return find(from, path, 0);
  }

  private @Nullable Node find(Node from, String path, int links) {
    Node node = path.startsWith("/") ? root : from;
    for (String name : path.split("/", -1)) {
      if (name.isEmpty() || name.equals(".")) {
        continue;
      }
      Node child = node instanceof Group group ? group.getChild(name) : null;
      if (child instanceof ExternalLink) {
        throw origin.fault(
            Origin.quote(name) + " is a link to another file, which is never followed.");
      }
      if (child instanceof SoftLink link) {
        if (links == MOST_LINKS) {
          throw origin.fault("its links form a loop.");
        }
        child = find(node, link.getTargetPath(), links + 1);
      }
      if (child == null) {
        return null;
      }
      node = child;
    }
    return node;
  }

  /** The array at a path below a group, which must be there. */
  StoredArray array(Node from, String path) {
    if (find(from, path) instanceof Dataset dataset) {
      return new StoredArray(this, dataset);
    }
    throw origin.fault(
        "it is damaged: "
            + Origin.quote(from.getPath())
            + " has no array "
            + Origin.quote(path)
            + ".");
  }

  /** The names of a group's members; none for anything else. */
  static List<String> members(@Nullable Node node) {
    return node instanceof Group group
        ? List.copyOf(new TreeSet<>(group.getChildren().keySet()))
        : List.of();
  }

  /** An attribute's values as text; none if there is no such attribute. */
  static List<String> attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    Object data = attribute == null || attribute.isEmpty() ? null : attribute.getData();
    if (data == null) {
      return List.of();
    }
    return data.getClass().isArray()
        ? IntStream.range(0, Array.getLength(data))
            .mapToObj(k -> String.valueOf(Array.get(data, k)))
            .toList()
        : List.of(data.toString());
  }
}
