/** Matches source text that starts with a lambda expression. */
export const LAMBDA_EXPRESSION = /^(#'|\(function\s+|\()?\((cl:)?lambda([\s(]|$)/i;
