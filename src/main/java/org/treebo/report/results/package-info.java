/** Internal, not public API: what the runs of an experiment found, and whether they form pairs. */
package org.treebo.report.results;
