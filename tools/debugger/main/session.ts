import { ConscribeError } from '../../../image/protocol/failure.ts';
import type {
  Breakpoint,
  DebuggableProgram,
  Evaluation,
  Frame,
  Motion,
  Stop,
} from '../protocol.ts';
import type { Connection } from './connection.ts';
import { findPlace, listing, type Place, positionText } from './places.ts';
import { printLines } from './terminal.ts';

const LISTED_CONTEXT = 5;

function kindOf({ isTrace }: Breakpoint): string {
  return isTrace ? 'Trace point' : 'Breakpoint';
}

function describeBreakpoint(breakpoint: Breakpoint & Place): string {
  const { id, description, condition } = breakpoint;
  return `${kindOf(breakpoint)} ${id}: ${description}${condition ? ` if ${condition}` : ''}`;
}

function describeStop(stop: Stop): string[] {
  switch (stop.kind) {
    case 'start':
      return ['Stopped before the first form. Type help for the commands.'];
    case 'step':
      return [];
    case 'interrupt':
      return ['Interrupted.'];
    case 'breakpoint':
      return stop.problem === undefined
        ? [`Breakpoint ${stop.id}.`]
        : [`The condition of breakpoint ${stop.id} failed: ${stop.problem}`];
    case 'return':
      return [`Returned ${stop.values.join(', ')}`];
    default:
      return [stop.report, ...stop.restarts.map((text, index) => `  Restart ${index}: ${text}`)];
  }
}

/** What the commands do, and the state that they share. */
export class DebugSession {
  frameNumber = 0;
  /** Set once the user has ended the program. */
  exitCode: number | undefined;
  private readonly program: DebuggableProgram;
  private readonly connection: Connection;
  private breakpoints: (Breakpoint & Place)[] = [];
  private lastId = 0;
  private stop: Stop = { kind: 'start' };
  private frame: Frame | undefined;

  constructor(program: DebuggableProgram, connection: Connection) {
    this.program = program;
    this.connection = connection;
  }

  /** Runs the program to its next stop, and says where that is. */
  async proceed(): Promise<void> {
    await this.connection.run();
    this.stop = await this.connection.ask('currentStop');
    printLines(...describeStop(this.stop));
    [this.frame] = (await this.connection.ask('backtrace', 1)).frames;
    this.frameNumber = 0;
    this.showFrame(0);
  }

  async move(motion: Motion): Promise<void> {
    await this.connection.ask('prepare', motion, this.frameNumber);
    await this.proceed();
  }

  async quit(): Promise<void> {
    this.exitCode = this.stop.kind === 'error' ? 1 : 0;
    await this.connection.ask('abandon');
    await this.connection.run();
  }

  async addBreakpoint(text: string, condition: string | undefined, isTrace: boolean) {
    const file = this.program.sites.at(this.frame?.site ?? -1)?.position.file ?? '';
    const place = findPlace(this.program, text, file);
    const breakpoint = { ...place, id: ++this.lastId, condition, isTrace };
    await this.setBreakpoints([...this.breakpoints, breakpoint]);
    printLines(describeBreakpoint(breakpoint));
  }

  /** Without a number, it deletes all. */
  async deleteBreakpoint(id: number | undefined): Promise<void> {
    const kept = this.breakpoints.filter((each) => id !== undefined && each.id !== id);
    if (id !== undefined && kept.length === this.breakpoints.length) {
      throw new ConscribeError(`There is no breakpoint ${id}.`);
    }
    await this.setBreakpoints(kept);
  }

  listBreakpoints(): void {
    if (this.breakpoints.length === 0) printLines('There are no breakpoints.');
    printLines(...this.breakpoints.map(describeBreakpoint));
  }

  async backtrace(limit: number): Promise<void> {
    this.requireFrame();
    const { frames, depth } = await this.connection.ask('backtrace', limit);
    const lines = frames.map((frame, number) => {
      const marker = number === this.frameNumber ? '>' : ' ';
      return `${marker} ${number}: ${this.describeFrame(frame)}`;
    });
    printLines(...lines, ...(depth > limit ? [`  and ${depth - limit} more`] : []));
  }

  async chooseFrame(number: number): Promise<void> {
    const { frames } = await this.connection.ask('backtrace', number + 1);
    if (frames[number] === undefined) throw new ConscribeError('There is no such frame.');
    this.frame = frames[number];
    this.frameNumber = number;
    this.showFrame(0);
  }

  list(): void {
    this.requireFrame();
    this.showFrame(LISTED_CONTEXT);
  }

  async locals(): Promise<void> {
    const locals = await this.connection.ask('locals', this.frameNumber);
    if (locals.length === 0) printLines('There are no locals here.');
    printLines(...locals.map(([name, value]) => `${name} = ${value}`));
  }

  async evaluate(text: string): Promise<void> {
    await this.report(await this.connection.ask('evaluate', this.frameNumber, text));
  }

  async invokeRestart(number: number): Promise<void> {
    if (!('restarts' in this.stop) || number >= this.stop.restarts.length) {
      throw new ConscribeError(`There is no restart ${number}.`);
    }
    await this.report(await this.connection.ask('invokeRestart', number));
  }

  private async report(evaluation: Evaluation): Promise<void> {
    if (evaluation.kind === 'transfer') await this.proceed();
    else if (evaluation.kind === 'failure') printLines(`Error: ${evaluation.report}`);
    else printLines(...evaluation.values);
  }

  private async setBreakpoints(breakpoints: (Breakpoint & Place)[]): Promise<void> {
    this.breakpoints = breakpoints;
    await this.connection.ask('setBreakpoints', breakpoints);
  }

  private requireFrame(): void {
    if (this.frame === undefined) throw new ConscribeError('No form is being evaluated.');
  }

  private describeFrame({ name = 'top level', site }: Frame): string {
    return `${name} at ${positionText(this.program.sites[site])}`;
  }

  private showFrame(context: number): void {
    const { frame, program } = this;
    if (frame === undefined) return;
    printLines(this.describeFrame(frame), ...listing(program, program.sites[frame.site], context));
  }
}
