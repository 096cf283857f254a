import type { AreaTable } from '../core/index.ts';
import * as files from './index.ts';

export const filesTable = {
  primitives: [
    [
      'open',
      files.openFile,
      '(t &key direction element-type if-exists if-does-not-exist external-format) -> (or stream null)',
    ],
    ['probe-file', files.probeFile, '(t) -> (or pathname null)'],
    ['truename', files.truename, '(t) -> pathname'],
    ['directory', files.listDirectory, '(t &key resolve-symlinks) -> list'],
    ['file-write-date', files.fileWriteDate, '(t) -> fixnum'],
    ['file-author', files.fileAuthor, '(t) -> t'],
    ['delete-file', files.deleteFile, '(t) -> t'],
    ['rename-file', files.renameFile, '(t t) -> (values pathname pathname pathname)'],
    ['ensure-directories-exist', files.ensureDirectoriesExist, '(t &key verbose) -> (values t t)'],
    [
      'ext:run-program',
      files.runProgram,
      '(t list &key input output error directory environment external-format if-output-exists if-error-exists wait search) -> t',
    ],
    ['ext:process-exit-code', files.processExitCode, '(t) -> fixnum'],
    ['ext:process-status', files.processStatus, '(t) -> keyword'],
    ['ext:process-output', files.processOutput, '(t) -> (or stream null)'],
    ['ext:process-error', files.processError, '(t) -> (or stream null)'],
  ],
  symbols: ['ext:process'],
} as const satisfies AreaTable;
