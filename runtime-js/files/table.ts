import type { AreaTable } from '../core/index.ts';
import * as files from './index.ts';

export const filesTable = {
  primitives: [
    [
      'open',
      files.openFile,
      '(t &key direction element-type if-exists if-does-not-exist external-format) -> (or stream null)',
      'writes outside',
    ],
    ['probe-file', files.probeFile, '(t) -> (or pathname null)', 'reads outside'],
    ['truename', files.truename, '(t) -> pathname', 'reads outside'],
    ['directory', files.listDirectory, '(t &key resolve-symlinks) -> list', 'reads outside'],
    ['file-write-date', files.fileWriteDate, '(t) -> fixnum', 'reads outside'],
    ['file-author', files.fileAuthor, '(t) -> t', 'reads outside'],
    ['delete-file', files.deleteFile, '(t) -> t', 'writes outside'],
    [
      'rename-file',
      files.renameFile,
      '(t t) -> (values pathname pathname pathname)',
      'writes outside',
    ],
    [
      'ensure-directories-exist',
      files.ensureDirectoriesExist,
      '(t &key verbose) -> (values t t)',
      'writes outside',
      'uses streams',
    ],
    [
      'ext:run-program',
      files.runProgram,
      '(t list &key input output error directory environment external-format if-output-exists if-error-exists wait search) -> t',
      'writes outside',
      'uses streams',
    ],
    ['%system-call', files.systemCall, '(t &rest t) -> *', 'writes outside', 'uses streams'],
    ['ext:process-exit-code', files.processExitCode, '(t) -> fixnum', 'only reads'],
    ['ext:process-status', files.processStatus, '(t) -> keyword', 'only reads'],
    ['ext:process-output', files.processOutput, '(t) -> (or stream null)', 'only reads'],
    ['ext:process-error', files.processError, '(t) -> (or stream null)', 'only reads'],
  ],
  symbols: ['ext:process'],
} as const satisfies AreaTable;
