/** Internal: programs that run once for each evaluation and talk through files. */
package org.treebo.bridge.command;
