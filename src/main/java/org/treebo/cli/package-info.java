/** Internal: the command line. Its flags and outputs are a contract, and its classes are not. */
package org.treebo.cli;
