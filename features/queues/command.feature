Feature: The dead-letter commands
  `keelson queue dead-letters` shows what went wrong, and `keelson queue replay` puts messages back once the cause is mended.
  Programs have the same in `deadLetters` and `replayDeadLetters`.

  @interop @rabbitmq
  Rule: Dead letters stay until they are replayed

    Background:
      Given `contract` is `defineContract('IOrders', { submit: { input: { id: types.int32() }, oneWay: true } })`
      And `ledger` is `{ isLocked: true }`
      And the implementation:
        """js
        {
          submit({ id }, { messageId }) {
            if (ledger.isLocked) throw new Error(`The ledger refused order ${id}.`);
            log.push(id);
            ledger.lastId = messageId;
          },
        }
        """
      And a host serves it over `queued({ retries: 0 })`
      And the client has submitted orders 1 to 2
      And the dead letters are:
        | reason                      |
        | The ledger refused order 1. |
        | The ledger refused order 2. |

    Example: Listing
      When I run `keelson queue dead-letters $QUEUE`
      Then it prints `Id  …Time  …Operation  Kind    Attempts  Reason…Z  submit     failed  1         The ledger refused order 1.…order 2.`
      And there are 2 dead letters

    Example: The oldest, as JSON with its body
      When I run `keelson queue dead-letters $QUEUE --json --limit 1`
      Then it prints `"kind": "failed",…"reason": "The ledger refused order 1.",…<id>1</id>`
      And it never prints "order 2"
      And it warns `There are more than 1. Raise --limit`

    Example: Replaying one, which keeps its id
      Given I await `ledger.isLocked = false`
      When I run `keelson queue replay $QUEUE $FIRST_ID`
      Then it prints `Replayed 1 message.`
      And `[log, ledger.lastId]` soon gives `[[1], letters[0].id]`
      And the dead letters are:
        | reason                      |
        | The ledger refused order 2. |

    Example: Replaying all
      Given I await `ledger.isLocked = false`
      When I run `keelson queue replay $QUEUE --all && keelson queue dead-letters $QUEUE`
      Then it prints:
        """
        Replayed 2 messages.
        There are no dead letters.
        """
      And `log` soon gives `[1, 2]`

    Example: Those that fail again are replayed only once
      Given the client has submitted orders 1 to 248
      And there are 250 dead letters
      When I run `keelson queue replay $QUEUE --all`
      Then it prints `Replayed 250 messages.`
      And `hidden.length` soon gives `500`
      And there are 250 dead letters

    Example: An id that is not there
      When I run `keelson queue replay $QUEUE 42`
      Then it exits with 1, saying `has no dead letter with the id 42.…Replayed 0 messages.`
      And there are 2 dead letters

    Example: A misspelt queue is not taken for an empty one
      When I run `keelson queue dead-letters ${QUEUE}x`
      Then it exits with 1, saying `no queue 'orders-…x'…Check the name`

    Example: A replay that the broker refuses loses nothing
      When I run `KEELSON_PASSWORD=correct-horse keelson queue replay $QUEUE --all --user reader`
      Then it exits with 1, saying `ACCESS_REFUSED…Check the credentials, and that user's permissions.`
      And it never prints "correct-horse"
      And there are 2 dead letters

  @interop @rabbitmq
  Rule: A dead letter that its queue has no room for stays a dead letter

    Background:
      Given another program runs `channel.assertQueue(queue, { maxLength: 2, arguments: { 'x-overflow': 'reject-publish' } })`
      And another program runs `channel.assertQueue(queue + '.dead')`
      And another program runs `[...'abcdefghij'].forEach((messageId) => channel.sendToQueue(queue + '.dead', Buffer.from('{}'), { messageId }))`

    Example: The queue is full
      Given another program sends `{}`
      And another program sends `{}`
      When I run `keelson queue replay $QUEUE a`
      Then there are 10 dead letters
      And it exits with 1, saying `took 0 of the dead letters and then refused one. It may be full`

    Example: The queue fills during the replay
      When I run `keelson queue replay $QUEUE --all`
      Then 2 messages are waiting in the queue
      And there are 8 dead letters
      And it exits with 1, saying `took 2 of the dead letters and then refused one`

  Rule: Mistakes are explained

    Background:
      Given no broker is listening at `address`

    Scenario Outline: <what>
      When I run `keelson queue <arguments>`
      Then it exits with <status>, saying `<message>`
      And it never prints "hunter2"

      Examples:
        | what                      | arguments                                  | status | message                                                       |
        | No broker                 | dead-letters $QUEUE                        | 1      | ECONNREFUSED…Check the address, and that RabbitMQ is running. |
        | No broker to replay       | replay $QUEUE --all                        | 1      | ECONNREFUSED                                                  |
        | Nothing chosen            | replay $QUEUE                              | 2      | Give either the ids of the dead letters to replay, or --all.  |
        | Both chosen               | replay $QUEUE 42 --all                     | 2      | Give either the ids                                           |
        | A password in the address | dead-letters ${QUEUE/127/desk:hunter2@127} | 1      | Give --user, and set KEELSON_PASSWORD.                        |
        | No password               | dead-letters $QUEUE --user desk            | 2      | KEELSON_PASSWORD                                              |
