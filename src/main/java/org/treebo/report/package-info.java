/**
 * Internal, not public API: the report of an experiment or of one run, as a page, tables and text.
 */
package org.treebo.report;
