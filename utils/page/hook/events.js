"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.HOOK_CLICK = exports.HOOK_ORDER = exports.HOOK_REPORT = void 0;
/** The page's world and the content script share only the DOM, so they talk in events that carry JSON text. */
exports.HOOK_REPORT = 'gleaner:report';
exports.HOOK_ORDER = 'gleaner:order';
exports.HOOK_CLICK = 'gleaner:click';
