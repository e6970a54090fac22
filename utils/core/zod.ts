import * as z from 'zod';

// Compiling validators needs eval, which the extension's content security policy forbids.
z.config({ jitless: true });

export { z };
