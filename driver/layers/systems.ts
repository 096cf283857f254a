// What a program that loads systems at run time is linked with, beyond the compiler.

export { installSystems } from '../systems/install.ts';
