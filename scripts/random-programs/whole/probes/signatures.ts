// The standard functions of the table of primitives, each with the arguments that it can be given.

import { allPrimitives, splitNotation } from '../../../../ir/primitives.ts';

export interface Callee {
  readonly name: string;
  /** Roles, as in roles.ts. */
  readonly required: readonly string[];
  readonly optional: readonly string[];
  readonly rest?: string;
  readonly keys: readonly string[];
}

/**
 * Where the table's signature allows more than the function does, as `t` for a stream. A pattern
 * matches whole names. `...` stands for the table's keywords, and `_` for its type.
 */
const NARROWER: readonly (readonly [names: string, parameters: string])[] = [
  ['funcall', '(variadic &rest t)'],
  ['apply', '(variadic t list)'],
  ['complement', '(function)'],
  ['fboundp|fmakunbound|fdefinition|symbol-function|boundp|symbol-value', '(own-symbol)'],
  ['makunbound|symbol-plist', '(own-symbol)'],
  ['set', '(own-symbol t)'],
  ['get|remprop', '(own-symbol element)'],
  ['setf get', '(t own-symbol element)'],
  ['setf symbol-value', '(t own-symbol)'],
  ['setf symbol-plist', '(plist own-symbol)'],
  ['setf (fdefinition|symbol-function)', '(function own-symbol)'],
  ['ash', '(integer shift)'],
  ['scale-float', '(float shift)'],
  ['expt', '(small-number small-number)'],
  ['exp|a?(sin|cos|tan)h?', '(small-number)'],
  ['cis', '(small)'],
  ['boole', '(boole-operation integer integer)'],
  ['byte', '(unsigned-byte unsigned-byte)'],
  ['byte-(size|position)', '(byte)'],
  ['ldb|ldb-test|mask-field', '(byte integer)'],
  ['dpb|deposit-field', '(integer byte integer)'],
  ['parse-integer', '(text ...)'],
  ['random', '(limit random-state)'],

  ['character', '(character)'],
  ['code-char', '(code)'],
  ['name-char', '(text)'],
  ['make-string', '(fixnum)'],
  ['string-(left-|right-)?trim', '(string _)'],
  ['c[ad]{2,4}r|copy-tree', '(tree)'],
  ['setf c[ad]{2,4}r', '(t tree)'],
  ['setf (second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth)', '(t long-list)'],
  ['eq', '(symbol symbol)'],
  ['append|nconc', '(&rest list)'],
  ['ldiff', '(list element)'],
  ['copy-alist', '(alist)'],
  ['r?assoc', '(element alist ...)'],
  ['r?assoc-if(-not)?', '(predicate alist ...)'],
  ['pairlis', '(cons cons &optional alist)'],
  ['getf', '(plist element &optional t)'],
  ['get-properties', '(plist list)'],
  ['map(car|c|list|l)', '(variadic list &rest list)'],
  ['mapc[ao]n', '(lister list &rest list)'],
  ['tree-equal', '(tree tree)'],
  ['n?subst', '(t element tree)'],
  ['n?subst-if(-not)?', '(t leaf-predicate tree)'],
  ['n?sublis', '(alist tree)'],
  ['make-array', '(fixnum ...)'],
  ['adjust-array', '(vector unsigned-byte &key initial-element)'],
  ['aref|array-row-major-index|array-in-bounds-p', '(vector fixnum)'],
  ['aref|array-row-major-index|array-in-bounds-p', '(matrix fixnum fixnum)'],
  ['setf aref', '(element vector fixnum)'],
  ['setf aref', '(element matrix fixnum fixnum)'],
  ['s?bit', '(_ fixnum)'],
  ['setf s?bit', '(bit _ fixnum)'],
  ['setf (row-major-aref|elt)', '(element _ fixnum)'],
  ['array-dimension', '(array bit)'],
  ['fill-pointer|vector-pop', '(stack)'],
  ['setf fill-pointer', '(fixnum stack)'],
  ['vector-push(-extend)?', '(element stack)'],
  ['upgraded-array-element-type', '(element-type)'],
  ['bit-not', '(_ &optional flag)'],
  ['bit-(and|ior|xor|eqv|nand|nor|andc.|orc.)', '(_ _ &optional flag)'],
  ['subseq', '(sequence bit &optional end)'],
  ['setf subseq', '(sequence sequence bit &optional end)'],
  ['fill', '(sequence element ...)'],
  ['make-sequence', '(sequence-type fixnum ...)'],
  ['concatenate', '(sequence-type &rest sequence)'],
  ['map', '(sequence-type first-argument sequence &rest sequence)'],
  ['map-into', '(sequence first-argument sequence &rest sequence)'],
  ['some|every|notany|notevery', '(predicate sequence)'],
  ['reduce', '(variadic sequence ...)'],
  ['find|position|count|remove|delete|member|adjoin', '(element _ ...)'],
  ['(find|position|count|remove|delete|member)-if(-not)?', '(predicate _ ...)'],
  ['n?substitute', '(element element sequence ...)'],
  ['n?substitute-if(-not)?', '(element predicate sequence ...)'],
  ['sort|stable-sort', '(sequence order)'],
  ['merge', '(sequence-type sequence sequence order)'],
  ['make-hash-table', '()'],
  ['gethash', '(element hash-table &optional t)'],
  ['setf gethash', '(t element hash-table)'],
  ['remhash', '(element hash-table)'],
  ['maphash', '(variadic hash-table)'],
  ['copy-symbol', '(symbol)'],
  [
    'find-package|package-(name|nicknames|use-list|used-by-list|shadowing-symbols)',
    '(own-package)',
  ],
  ['find-symbol|intern|shadow', '(string own-package)'],
  ['import|shadowing-import|unintern', '(own-symbol own-package)'],
  ['export|unexport', '(nil own-package)'],
  ['(un)?use-package', '(own-package own-package)'],
  ['read(-preserving-whitespace|-char|-char-no-hang|-line)?', '(input &optional flag element)'],
  ['read-from-string', '(text &optional flag element)'],
  ['peek-char', '(flag input &optional flag element)'],
  ['read-sequence', '(simple-vector input ...)'],
  ['listen|clear-input', '(input)'],
  ['copy-readtable', '(&optional readtable)'],
  ['get-macro-character', '(macro-character readtable)'],
  ['set-macro-character', '(macro-character function flag readtable)'],
  ['set-syntax-from-char', '(macro-character macro-character readtable)'],
  ['make-dispatch-macro-character', '(macro-character flag readtable)'],
  ['write-to-string', '(t &key base escape circle gensym pretty length level)'],
  ['prin1|princ|print|pprint', '(t output)'],
  ['pprint-(fill|linear|tabular)', '(output list &optional flag)'],
  ['format', '(nil control t)'],
  ['format', '(output control t)'],
  ['fresh-line|terpri|(force|finish|clear)-output', '(output)'],
  ['write-char', '(any-character output)'],
  ['write-(string|line|sequence)', '(string output ...)'],
  ['close', '(input)'],
  ['file-position', '(output)'],
  ['make-string-input-stream', '(string &optional bit end)'],
  ['get-output-stream-string|make-broadcast-stream', '(output)'],
  ['make-concatenated-stream', '(&rest input)'],
  ['make-synonym-stream', '(stream-variable)'],
  ['make-(two-way|echo)-stream', '(input output)'],
  [
    'pathname(-(name|type|directory))?|(file-|directory-|parse-)?namestring|wild-pathname-p',
    '(path)',
  ],
  ['merge-pathnames|enough-namestring|pathname-match-p', '(path path)'],
  ['typep', '(t type)'],
  ['subtypep', '(type type)'],
  ['coerce', '(sequence sequence-type)'],
  ['coerce', '(real number-type)'],
  ['error|signal', '(control t)'],
  ['cerror', '(control control t)'],
  ['find-restart', '(restart-name)'],
  ['use-value|store-value', '(t)'],
  ['find-class', '(class-name nil)'],
  ['decode-universal-time', '(universal-time zone)'],
  ['encode-universal-time', '(day day day day day year zone)'],
];

/** The readers of these take an object of the type that their name starts with. */
const READERS =
  /^(simple-condition|\w+-error|unbound-slot|print-not-readable|[\w-]+?-stream)-(?!p$)/;

/** Why a function is not called with random arguments. */
const LEFT_OUT = {
  'the implementation chooses the result': `make-random-state sxhash hash-table-(size|rehash-.*) type-of gensym gentemp
    upgraded-complex-part-type function-lambda-expression compiled-function-p char-name describe
    list-all-packages find-all-symbols stream-(element-type|external-format) interactive-stream-p
    pathname-(host|device|version) host-namestring compute-restarts pprint-dispatch`,
  'it asks the host or the user': `get-.*-time sleep .*-(implementation|site)-.* machine-.* software-.*
    room dribble apropos.* ed inspect break invoke-debugger y(es)?-or-no?-p user-homedir-pathname
    open probe-file truename directory file-(length|string-length|write-date|author) .*-file
    ensure-directories-exist .*logical-pathname.* provide (read|write)-byte`,
  'it needs a context, which other probes give': `proclaim write warn make-condition abort continue
    muffle-warning invoke-restart.* restart-name copy-structure ensure-generic-function
    .*method.*-error make-load-form-saving-slots (setf.)?slot-.* setf.(find-class|readtable-case)
    (make|rename|delete)-package [gs]et-dispatch-macro-character read-delimited-list unread-char
    pprint-(newline|indent|tab) .*-pprint-dispatch translate-pathname`,
};

function matches(pattern: string, name: string): boolean {
  return new RegExp(`^(${pattern})$`).test(name.replace(/[()]/g, ''));
}

function parsed(name: string, parameters: string, table: Callee): Callee {
  const sections: Record<string, string[]> = { required: [] };
  let section = sections.required;
  for (const [index, item] of splitNotation(parameters).entries()) {
    if (item === '...') sections['&key'] = [...table.keys];
    else if (item.startsWith('&')) section = sections[item] = [];
    else section.push(item === '_' ? table.required[index] : item);
  }
  const { required, '&optional': optional = [], '&rest': rest, '&key': keys = [] } = sections;
  return { name, required, optional, rest: rest?.[0], keys };
}

/** Generic functions are left to the probes of classes. */
export function standardCallees(): Callee[] {
  const leftOut = Object.values(LEFT_OUT).join(' ').replace(/\s+/g, '|');
  return [...allPrimitives()].flatMap(({ name, signature, isGeneric, runtimeName }) => {
    if (/[%:]/.test(name) || isGeneric || !runtimeName || matches(leftOut, name)) return [];
    const { required, optional, rest, parameterTypes, keys = [] } = signature;
    const table: Callee = {
      name,
      required: parameterTypes.slice(0, required),
      optional: parameterTypes.slice(required, required + optional),
      rest: rest ? parameterTypes.at(-1) : undefined,
      keys: keys.map((key) => key.toLowerCase()),
    };
    const narrower = NARROWER.filter(([names]) => matches(names, name));
    if (narrower.length > 0)
      return narrower.map(([, parameters]) => parsed(name, parameters, table));
    const owner = name.startsWith('make-') ? undefined : READERS.exec(name)?.[1];
    return owner ? { ...table, required: [owner] } : table;
  });
}
