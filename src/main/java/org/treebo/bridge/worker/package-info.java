/** Internal: the protocol between TreeBO and a process that serves many evaluations. */
package org.treebo.bridge.worker;
