// Only strict mode asks for the type of a parameter.
//@ revisions: loose strict
//@[loose] compile-flags: --strict false
//@[loose] check-pass
//@[strict] compile-flags: --strict
export const twice = (value) => value + value; //[strict]~ ERROR TS7006
