package stieltjes.report;

import stieltjes.io.ResultFile;

/**
 * A result, and what to call it.
 *
 * @param name any text of the user's, such as a file's name
 */
public record Run(String name, ResultFile result) {}
