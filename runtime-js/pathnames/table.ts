import type { AreaTable } from '../core/index.ts';
import * as paths from './index.ts';

export const pathnamesTable = {
  primitives: [
    ['pathname', paths.lispPathname, '(t) -> pathname'],
    ['pathnamep', paths.pathnamep, '(t) -> boolean', 'pure'],
    [
      'make-pathname',
      paths.makePathname,
      '(&key host device directory name type version defaults case) -> pathname',
    ],
    ['pathname-host', paths.pathnameHost, '(t &key case) -> t'],
    ['pathname-device', paths.pathnameDevice, '(t &key case) -> t'],
    ['pathname-directory', paths.pathnameDirectory, '(t &key case) -> list'],
    ['pathname-name', paths.pathnameName, '(t &key case) -> t'],
    ['pathname-type', paths.pathnameType, '(t &key case) -> t'],
    ['pathname-version', paths.pathnameVersion, '(t) -> t'],
    ['merge-pathnames', paths.mergePathnames, '(t &optional t t) -> pathname'],
    [
      'parse-namestring',
      paths.parseNamestring,
      '(t &optional t t &key start end junk-allowed) -> (values t fixnum)',
    ],
    ['namestring', paths.namestring, '(t) -> simple-string'],
    ['file-namestring', paths.fileNamestring, '(t) -> simple-string'],
    ['directory-namestring', paths.directoryNamestring, '(t) -> simple-string'],
    ['host-namestring', paths.hostNamestring, '(t) -> simple-string'],
    ['enough-namestring', paths.enoughNamestring, '(t &optional t) -> simple-string'],
    ['wild-pathname-p', paths.wildPathnameP, '(t &optional t) -> boolean'],
    ['pathname-match-p', paths.pathnameMatchP, '(t t) -> boolean'],
    ['translate-pathname', paths.translatePathname, '(t t t &key) -> pathname'],
    ['logical-pathname', paths.logicalPathname, '(t) -> pathname'],
    ['translate-logical-pathname', paths.translateLogicalPathname, '(t &key) -> pathname'],
    ['logical-pathname-translations', paths.logicalPathnameTranslations, '(t) -> list'],
    [
      '(setf logical-pathname-translations)',
      paths.setLogicalPathnameTranslations,
      '(list t) -> list',
    ],
    ['load-logical-pathname-translations', paths.loadLogicalPathnameTranslations, '(string) -> t'],
    ['user-homedir-pathname', paths.userHomedirPathname, '(&optional t) -> pathname'],
    ['ext:native-namestring', paths.nativeNamestring, '(t &key as-file) -> simple-string'],
    [
      'ext:parse-native-namestring',
      paths.parseNativeNamestring,
      '(t &optional t t &key as-directory) -> (values pathname fixnum)',
    ],
  ],
} as const satisfies AreaTable;
