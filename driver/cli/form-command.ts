import { Command, type ParseOptionsResult } from 'commander';

const OPTION = /^(-[a-z]$|--[a-z])/i;

/** A command whose argument is Lisp, so that `-1/2` is not taken for an option, though `--x` is. */
export class FormCommand extends Command {
  override parseOptions(args: string[]): ParseOptionsResult {
    const { operands, unknown } = super.parseOptions(args);
    return {
      operands: [...operands, ...unknown.filter((word) => !OPTION.test(word))],
      unknown: unknown.filter((word) => OPTION.test(word)),
    };
  }
}
