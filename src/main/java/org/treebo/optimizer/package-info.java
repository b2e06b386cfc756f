/** Internal: the ask and tell interface, and TreeBO's Algorithms 1 to 3 behind it. */
package org.treebo.optimizer;
