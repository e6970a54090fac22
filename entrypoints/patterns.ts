import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import type { PatternJob } from '../utils/model/recipe/pattern';
import { matchAll } from '../utils/page/offscreen/patterns';

export default defineUnlistedScript(() => {
  self.onmessage = ({ data }: MessageEvent<PatternJob>) => {
    self.postMessage('begun');
    self.postMessage(matchAll(data));
  };
});
