import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { servePage } from '../utils/page/content/serve';

// The content script. It is injected or registered at run time, since a manifest entry would need access to every site.
export default defineUnlistedScript(servePage);
