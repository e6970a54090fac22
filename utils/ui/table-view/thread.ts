import { messageOf } from '../../core/errors';
import { TableView, type Slice, type SliceRequest } from './view';

type Reply = { slice: Slice } | { error: string };

/** Runs in a web worker, so that reading and sorting a million rows does not hold up the page. */
export function serveSlices(): void {
  let view: TableView | undefined;
  self.onmessage = async ({ data, ports: [port] }: MessageEvent<SliceRequest>) => {
    if (!view || JSON.stringify([view.source, view.layout]) !== JSON.stringify([data.source, data.layout])) {
      view?.close();
      view = new TableView(data.source, data.layout);
    }
    const reply: Reply = await view.slice(data).then(
      (slice) => ({ slice }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
    port?.postMessage(reply);
  };
}

export function askForSlice(worker: Worker, request: SliceRequest): Promise<Slice> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(request, [port2]);
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }: MessageEvent<Reply>) => {
      port1.close();
      if ('slice' in data) resolve(data.slice);
      else reject(new Error(data.error));
    };
  });
}
