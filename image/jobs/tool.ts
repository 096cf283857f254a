import type { JobRequest, ToolKey } from '../protocol/jobs.ts';

/** What the image is told by the thread that loads it. */
export interface JobThread {
  /** Where the package is installed. */
  readonly root: string;
  /** For modules that would slow every job's start if the image imported them. */
  readonly require: NodeJS.Require;
}

/** Watches a program in the job's thread. */
export interface Observer<Result> {
  /** Called just before the program runs. */
  start(): void;
  /** Called as the thread exits. */
  finish(): Result;
}

/** The half of a tool that lives in the image. It either watches another job or performs its own. */
export interface Tool<Input = never, Result = unknown> {
  readonly key: ToolKey<Input, Result>;
  /** Called before anything is compiled, so that the tool can instrument it. */
  observe?(request: JobRequest, thread: JobThread): Observer<Result>;
  /** Does a job of the kind `tool`. It loads the request's systems itself. */
  perform?(input: Input, request: JobRequest): Result;
  /** Goes on, once the main thread has answered the result of `perform` with a message. */
  proceed?(message: unknown, result: Result, thread: JobThread): void;
  /** Whether it goes on in an image in which nothing has happened yet. */
  readonly proceedsAfresh?: boolean;
}
