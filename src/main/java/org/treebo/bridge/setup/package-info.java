/** Internal: describes a model from flags or from the keys of a TOML table. */
package org.treebo.bridge.setup;
