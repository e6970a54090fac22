import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { matchAll, type PatternJob } from '../utils/offscreen/patterns';

export default defineUnlistedScript(() => {
  self.onmessage = ({ data }: MessageEvent<PatternJob>) => {
    self.postMessage('begun');
    self.postMessage(matchAll(data));
  };
});
