export * from '@keelson/settings-service/server';
