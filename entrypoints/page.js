"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
var define_unlisted_script_1 = require("wxt/utils/define-unlisted-script");
var serve_1 = require("../utils/page/serve");
// The content script. It is injected or registered at run time, since a manifest entry would need access to every site.
exports.default = (0, define_unlisted_script_1.defineUnlistedScript)(serve_1.servePage);
