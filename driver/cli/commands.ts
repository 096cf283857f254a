import { Command, Option } from 'commander';
import { STAGES, type Stage } from '../../tools/inspector/api.ts';
import { evaluate, run, test } from '../commands/run.ts';
import type { SystemOptions } from '../options.ts';
import type { BuildFlags } from './build.ts';
import { FormCommand } from './form-command.ts';
import { programArguments as args, print } from './process.ts';

declare const PACKAGE_VERSION: string;

interface SystemFlags {
  readonly system?: string[];
  readonly asSbcl?: string[];
  readonly tailCalls?: true;
}

interface CoverageFlags {
  readonly coverage?: true;
}

interface InspectFlags {
  readonly stage: Stage;
  readonly html?: string;
  readonly tailCalls?: true;
}

const FILES = 'Lisp source files, in the order in which they load';
const COVERAGE_DIRECTORY = 'coverage';
const COVERAGE = `write form and branch coverage, as HTML and lcov, in ${COVERAGE_DIRECTORY}/`;
const NO_EVAL = 'leave the compiler out, even if the program could reach it';
const TAIL_CALLS = 'have no tail call take stack';

function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description}; may be repeated`).argParser(
    (name, earlier: string[] = []) => [...earlier, name],
  );
}

function systemOption(): Option {
  return repeatable('--system <name>', 'load an ASDF system first');
}

function asSbclOption(): Option {
  return repeatable('--as-sbcl <system>', 'read a system as if by SBCL');
}

function systemOptions({ system, asSbcl, tailCalls }: SystemFlags): SystemOptions {
  return { systems: system, asSbcl, tailCalls };
}

export const program = new Command('conscribe')
  .description('Compiles ANSI Common Lisp to JavaScript.')
  .version(PACKAGE_VERSION);

program
  .command('run')
  .description('compile files and run them')
  .usage('[options] [files...] [-- args...]')
  .argument('[files...]', FILES)
  .addOption(systemOption())
  .addOption(asSbclOption())
  .option('--tail-calls', TAIL_CALLS)
  .option('--coverage', COVERAGE)
  .action(async (files: string[], flags: SystemFlags & CoverageFlags) => {
    const coverage = flags.coverage && COVERAGE_DIRECTORY;
    process.exitCode = (await run({ files, ...systemOptions(flags), args, coverage })).exitCode;
  });

program
  .command('compile')
  .description('write an ES module and a source map for each file')
  .argument('[files...]', FILES)
  .addOption(systemOption())
  .addOption(asSbclOption())
  .option('--tail-calls', TAIL_CALLS)
  .requiredOption('-o, --output <directory>', 'where to write them')
  .option('--no-eval', NO_EVAL)
  .action(async (files: string[], flags: SystemFlags & { output: string; eval: boolean }) => {
    const { compile } = await import('../commands/compile.ts');
    await compile({ files, ...systemOptions(flags), outDir: flags.output, eval: flags.eval });
  });

program
  .command('types')
  .description('write the declarations with which TypeScript can import Lisp files')
  .argument('<files...>', FILES)
  .addOption(systemOption())
  .addOption(asSbclOption())
  .action(async (files: string[], flags: SystemFlags) => {
    const { writeTypes } = await import('../commands/types.ts');
    await writeTypes(files, systemOptions(flags));
  });

program
  .command('build')
  .description('write one self-contained ES module and its source map')
  .argument('[files...]', FILES)
  .addOption(systemOption())
  .addOption(asSbclOption())
  .option('--tail-calls', TAIL_CALLS)
  .requiredOption('-o, --output <file>', 'the module to write, such as app.mjs')
  .addOption(
    new Option('--target <host>', 'where it will run').choices(['node', 'browser']).default('node'),
  )
  .option('--minify', 'make it as small as possible')
  .option('--executable', 'make it a command that can be run directly')
  .option('--no-eval', NO_EVAL)
  .option('--closed', 'promise that names made from text need only what the program mentions')
  .addOption(repeatable('--keep <name>', 'with --closed, keep this symbol or package too'))
  .option('--report', 'print what is in it, and what pulled that in')
  .option('--watch', 'build again whenever a file changes')
  .action(async (files: string[], flags: BuildFlags) => {
    const { buildCommand } = await import('./build.ts');
    await buildCommand(files, flags);
  });

const evalCommand = new FormCommand('eval')
  .description('evaluate a form and print its values')
  .usage('[options] <form> [-- args...]')
  .argument('<form>', "one or more Lisp forms; the last one's values are printed")
  .addOption(systemOption())
  .addOption(asSbclOption())
  .option('--tail-calls', TAIL_CALLS)
  .action(async (form: string, flags: SystemFlags) => {
    const { values, exitCode } = await evaluate({ form, ...systemOptions(flags), args });
    print(values.map((value) => `${value}\n`).join(''));
    process.exitCode = exitCode;
  });

program.addCommand(evalCommand);

program
  .command('repl')
  .description('read, evaluate and print forms, with a debugger')
  .usage('[options] [-- args...]')
  .addOption(systemOption())
  .addOption(asSbclOption())
  .option('--tail-calls', TAIL_CALLS)
  .action(async (flags: SystemFlags) => {
    const { repl } = await import('../commands/repl.ts');
    process.exitCode = await repl(systemOptions(flags), args);
  });

program
  .command('test')
  .description("run an ASDF system's tests")
  .argument('<system>', 'the name of the system')
  .addOption(asSbclOption())
  .option('--tail-calls', TAIL_CALLS)
  .option('--coverage', COVERAGE)
  .action(async (system: string, flags: SystemFlags & CoverageFlags) => {
    const coverage = flags.coverage && COVERAGE_DIRECTORY;
    const { asSbcl, tailCalls } = flags;
    process.exitCode = (await test({ system, asSbcl, tailCalls, coverage })).exitCode;
  });

program
  .command('debug')
  .description('run files with breakpoints and stepping')
  .usage('[options] [files...] [-- args...]')
  .argument('[files...]', FILES)
  .addOption(systemOption())
  .addOption(asSbclOption())
  .option('--tail-calls', TAIL_CALLS)
  .action(async (files: string[], flags: SystemFlags) => {
    const { debug } = await import('../commands/debug.ts');
    process.exitCode = (await debug({ files, ...systemOptions(flags), args })).exitCode;
  });

program
  .command('profile')
  .description('run files, and print the functions in which the time went')
  .usage('[options] [files...] [-- args...]')
  .argument('[files...]', FILES)
  .addOption(systemOption())
  .addOption(asSbclOption())
  .option('--tail-calls', TAIL_CALLS)
  .option('-o, --output <file>', 'the .cpuprofile to write', 'conscribe.cpuprofile')
  .action(async (files: string[], { output, ...flags }: SystemFlags & { output: string }) => {
    const { profile } = await import('../commands/profile.ts');
    const { formatProfile } = await import('../../tools/profiler/main/format.ts');
    const result = await profile({ files, ...systemOptions(flags), args, outFile: output });
    console.error(`${formatProfile(result)}\nWrote ${output}`);
    process.exitCode = result.exitCode;
  });

program
  .command('check')
  .description('report errors, warnings and notes, and write nothing')
  .argument('[files...]', FILES)
  .addOption(systemOption())
  .addOption(asSbclOption())
  .option('--tail-calls', TAIL_CALLS)
  .addOption(
    new Option('--format <format>', 'how to print them').choices(['text', 'json']).default('text'),
  )
  .action(
    async (files: string[], { format, ...flags }: SystemFlags & { format: 'text' | 'json' }) => {
      const { checkCommand } = await import('./check.ts');
      await checkCommand({ files, ...systemOptions(flags) }, format);
    },
  );

program
  .command('inspect')
  .description('show a file as the compiler sees it, as text or as a page')
  .argument('<file>', 'a Lisp source file')
  .addOption(new Option('--stage <stage>', 'the stage to print').choices(STAGES).default('js'))
  .addOption(
    new Option('--html <file>', 'write a page that shows all the stages side by side').conflicts(
      'stage',
    ),
  )
  .option('--tail-calls', TAIL_CALLS)
  .action(async (file: string, { stage, html, tailCalls }: InspectFlags) => {
    const { inspect, writeInspectorPage } = await import('../commands/inspect.ts');
    if (html === undefined) print(await inspect({ file, stage, tailCalls }));
    else await writeInspectorPage(file, html, tailCalls);
  });
