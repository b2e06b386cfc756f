/** Internal: the one run loop, and the run folder that lets it resume. */
package org.treebo.run;
