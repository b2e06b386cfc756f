/** Internal, not public API: the report's figures, rendered to SVG by Lets-Plot. */
package org.treebo.report.chart;
