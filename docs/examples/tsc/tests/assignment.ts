// A string cannot be assigned to a number.
export const count: number = 'three'; //~ ERROR is not assignable to type 'number'
