/** WebAssembly in base 64. The build compiles it from assembly/. */
export const BINARY: string;
