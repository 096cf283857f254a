import type { Profiler } from 'node:inspector';
import { pathToFileURL } from 'node:url';
import { RUNTIME_SOURCE } from '../../../backend/linker/program.ts';
import type { Frames } from './frames.ts';

function mapTicks(node: Profiler.ProfileNode, file: string, frames: Frames) {
  const ticksByLine = new Map<number, number>();
  for (const { line, ticks } of node.positionTicks ?? []) {
    const position = frames.positionOfLine(line - 1);
    if (position?.file !== file) continue;
    ticksByLine.set(position.line, (ticksByLine.get(position.line) ?? 0) + ticks);
  }
  return [...ticksByLine].map(([line, ticks]) => ({ line, ticks }));
}

function mapNode(node: Profiler.ProfileNode, frames: Frames): Profiler.ProfileNode {
  const { callFrame } = node;
  if (frames.isRuntime(callFrame)) {
    const functionName = frames.calleeName(callFrame);
    return { ...node, callFrame: { ...callFrame, functionName, url: RUNTIME_SOURCE } };
  }
  const position = frames.positionOf(callFrame);
  if (position === undefined) return node;
  return {
    ...node,
    callFrame: {
      functionName: frames.functionOf(callFrame)?.name ?? '',
      // Viewers take frames with one script identifier to be from one file.
      scriptId: '0',
      url: pathToFileURL(position.file).href,
      lineNumber: position.line - 1,
      columnNumber: position.column - 1,
    },
    positionTicks: mapTicks(node, position.file, frames),
  };
}

/** The profile with Lisp names, files and lines, so that a viewer needs no source map. */
export function mapProfile(profile: Profiler.Profile, frames: Frames): Profiler.Profile {
  return { ...profile, nodes: profile.nodes.map((node) => mapNode(node, frames)) };
}
