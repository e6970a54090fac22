"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.z = void 0;
var z = require("zod");
exports.z = z;
// Compiling validators needs eval, which the extension's content security policy forbids.
z.config({ jitless: true });
