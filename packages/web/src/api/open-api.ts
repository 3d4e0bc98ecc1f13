import type { FastifyInstance } from 'fastify';
import { requireKnown } from '../errors.js';

export interface OpenApiOptions {
  readonly title: string;
  /** The API's own. 1.0.0 unless set. */
  readonly version?: string;
  /** Where the page is, with the document at `/json` below it. `/docs` unless set. */
  readonly path?: string;
  /** The kinds of credentials that the page offers to send. */
  readonly credentials?: readonly ('basic' | 'bearer')[];
}

export async function addOpenApi(app: FastifyInstance, options: OpenApiOptions): Promise<void> {
  requireKnown(options, ['title', 'version', 'path', 'credentials'], 'openApi');
  const { title, version = '1.0.0', path = '/docs', credentials = [] } = options;
  const [swagger, page] = await Promise.all([import('@fastify/swagger'), import('@fastify/swagger-ui')]);
  await app.register(swagger.default, {
    openapi: {
      openapi: '3.1.0',
      info: { title, version },
      components: {
        securitySchemes: Object.fromEntries(
          credentials.map((scheme) => [scheme, { type: 'http', scheme } as const]),
        ),
      },
      security: credentials.map((scheme) => ({ [scheme]: [] })),
    },
    // An OData key's brackets were escaped on the way in.
    transformObject(document) {
      if (!('openapiObject' in document)) return document.swaggerObject;
      const { openapiObject } = document;
      const paths = Object.entries(openapiObject.paths ?? {}).map(
        ([url, item]) => [url.replace(/%28(\{key\})%29$/, '($1)'), item] as const,
      );
      return Object.assign(openapiObject, { paths: Object.fromEntries(paths) });
    },
  });
  await app.register(async (docs) => {
    // A browser cannot send a token for the page itself.
    docs.addHook('onRoute', (route) => void (route.config = { ...route.config, anonymous: true }));
    await docs.register(page.default, {
      routePrefix: path,
      staticCSP: false,
      theme: { title },
      validatorUrl: false,
      // The usual layout has a bar with Fastify's logo, and a box that loads any other document.
      uiConfig: { layout: 'BaseLayout' },
    });
  });
}
