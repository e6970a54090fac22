import { changesRecord } from '../harm/policy';
import { requestWork } from './request-kinds';

const GRAPHQL_OPERATION =
  /(?:"query"\s*:\s*"|(?:^|&)query=|^)(?:\s|\\[nrt])*(mutation\b|query\b|fragment\b|\{(?!\s*["}]))/;

/** The endpoint of a request, if it may change something. Many a POST only reads, which only its result can show. */
export function writingEndpoint(method: string, url: URL, body: string): string | undefined {
  const { key, request } = requestWork(method, url, body);
  if (['PUT', 'PATCH', 'DELETE'].includes(method) || changesRecord(url.href)) return key;
  if (method !== 'POST') return undefined;
  const operation = GRAPHQL_OPERATION.exec(body)?.[1];
  if (operation) return operation === 'mutation' ? key : undefined;
  return request?.purpose === 'tracking' || request?.purpose === 'listening' ? undefined : key;
}
