"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.OUTCOMES = void 0;
exports.OUTCOMES = ['ok', 'empty', 'short', 'failed', 'skipped'];
