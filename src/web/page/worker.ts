// Runs the engine off the page's thread. It is sent the compiled module, and then one question at a time.

import { answer, initSync } from "engine";

addEventListener("message", ({ data }: MessageEvent<unknown>) => {
  try {
    if (data instanceof WebAssembly.Module) initSync({ module: data });
    else postMessage(JSON.parse(answer(...(data as [string, Uint8Array]))));
  } catch (fault) {
    postMessage({ fault: String(fault) });
  }
});
