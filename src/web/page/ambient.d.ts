// What the build supplies.

/** The bundled text of `worker.ts`. */
declare const WORKER_SCRIPT: string;

/** What wasm-bindgen writes for `src/web/mod.rs`. */
declare module "engine" {
  export function initSync(from: { module: WebAssembly.Module }): unknown;
  export function answer(question: string, bytes: Uint8Array): string;
}
