export * from '@keelson/services-amqp';
