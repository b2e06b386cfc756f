/** Internal: child processes that never outlive this JVM, and the files they need. */
package org.treebo.bridge.process;
