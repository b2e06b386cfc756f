/** Internal: finds R, and starts workers on Rscript, JRI and Renjin. */
package org.treebo.bridge.r;
