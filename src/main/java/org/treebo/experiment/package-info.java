/** Internal: the layout of an experiment folder, which the harness writes and the report reads. */
package org.treebo.experiment;
