import type { AreaTable } from '../core/index.ts';
import * as paths from './index.ts';

export const pathnamesTable = {
  primitives: [
    ['pathname', paths.lispPathname, '(t) -> pathname', 'only reads'],
    ['pathnamep', paths.pathnamep, '(t) -> boolean', 'pure'],
    [
      'make-pathname',
      paths.makePathname,
      '(&key host device directory name type version defaults case) -> pathname',
      'only reads',
    ],
    ['pathname-host', paths.pathnameHost, '(t &key case) -> t', 'only reads'],
    ['pathname-device', paths.pathnameDevice, '(t &key case) -> t', 'only reads'],
    ['pathname-directory', paths.pathnameDirectory, '(t &key case) -> list', 'only reads'],
    ['pathname-name', paths.pathnameName, '(t &key case) -> t', 'only reads'],
    ['pathname-type', paths.pathnameType, '(t &key case) -> t', 'only reads'],
    ['pathname-version', paths.pathnameVersion, '(t) -> t', 'only reads'],
    ['merge-pathnames', paths.mergePathnames, '(t &optional t t) -> pathname', 'only reads'],
    [
      'parse-namestring',
      paths.parseNamestring,
      '(t &optional t t &key start end junk-allowed) -> (values t fixnum)',
      'only reads',
    ],
    ['namestring', paths.namestring, '(t) -> simple-string', 'only reads'],
    ['file-namestring', paths.fileNamestring, '(t) -> simple-string', 'only reads'],
    ['directory-namestring', paths.directoryNamestring, '(t) -> simple-string', 'only reads'],
    ['host-namestring', paths.hostNamestring, '(t) -> simple-string', 'only reads'],
    ['enough-namestring', paths.enoughNamestring, '(t &optional t) -> simple-string', 'only reads'],
    ['wild-pathname-p', paths.wildPathnameP, '(t &optional t) -> boolean', 'only reads'],
    ['pathname-match-p', paths.pathnameMatchP, '(t t) -> boolean', 'only reads'],
    ['translate-pathname', paths.translatePathname, '(t t t &key) -> pathname', 'only reads'],
    ['logical-pathname', paths.logicalPathname, '(t) -> pathname', 'only reads'],
    [
      'translate-logical-pathname',
      paths.translateLogicalPathname,
      '(t &key) -> pathname',
      'only reads',
    ],
    [
      'logical-pathname-translations',
      paths.logicalPathnameTranslations,
      '(t) -> list',
      'only reads',
    ],
    [
      '(setf logical-pathname-translations)',
      paths.setLogicalPathnameTranslations,
      '(list t) -> list',
      'writes state',
    ],
    [
      'load-logical-pathname-translations',
      paths.loadLogicalPathnameTranslations,
      '(string) -> t',
      'only reads',
    ],
    [
      'user-homedir-pathname',
      paths.userHomedirPathname,
      '(&optional t) -> pathname',
      'reads outside',
    ],
    [
      'ext:native-namestring',
      paths.nativeNamestring,
      '(t &key as-file) -> simple-string',
      'only reads',
    ],
    [
      'ext:parse-native-namestring',
      paths.parseNativeNamestring,
      '(t &optional t t &key as-directory) -> (values pathname fixnum)',
      'only reads',
    ],
  ],
} as const satisfies AreaTable;
