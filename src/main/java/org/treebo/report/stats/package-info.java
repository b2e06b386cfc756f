/** Internal, not public API: the report's statistics, each equal to R's. */
package org.treebo.report.stats;
