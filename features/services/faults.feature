Feature: Faults
  A `Fault` is meant for the caller. Any other exception is the host's own business.

  Background:
    Given `UploadFault` is `dataContract('UploadFault', { ErrorMessage: types.string(), ErrorType: types.string() })`
    And the contract:
      """js
      defineContract('IFiles', {
        upload: { name: 'Upload', input: { name: types.string() }, output: types.int32(), faults: [UploadFault] },
      })
      """
    And the implementation:
      """js
      {
        upload({ name }) {
          if (name === 'big.iso') {
            const detail = { ErrorMessage: 'The disk has 2 MB free.', ErrorType: 'DiskFull' };
            throw new Fault('The upload failed.', { type: UploadFault, detail });
          }
          if (name === 'later.txt') throw new Fault('Try tomorrow.', { blame: 'receiver', subcode: 'Closed' });
          if (name === 'odd.txt') throw new Fault('Odd.', { type: types.int32(), detail: 7 });
          if (name === 'sloppy.txt') throw new Fault('Sloppy.', { type: UploadFault, detail: {} });
          if (name === 'wrong.txt') return 'done';
          throw new RangeError('The password hunter2 was refused.', { cause: new Error('Port 5432') });
        },
      }
      """

  Rule: A declared fault arrives as a typed error

    Scenario Outline: Over <binding>
      Given a host serves it over `<binding>`
      When the client calls `upload({ name: 'big.iso' })`
      Then the error has:
        """js
        {
          code: 'fault',
          type: UploadFault,
          reason: 'The upload failed.',
          detail: { ErrorMessage: 'The disk has 2 MB free.', ErrorType: 'DiskFull' },
        }
        """
      And `client.upload({ name: 'big.iso' }).catch((error) => Fault.is(error, UploadFault))` gives `true`
      And the host's log is empty

      Examples:
        | binding     |
        | basicHttp() |
        | wsHttp()    |

    Example: On the wire
      Given a host serves it over `basicHttp()`
      When the action "http://tempuri.org/IFiles/Upload" is posted with the body:
        """xml
        <Upload xmlns="http://tempuri.org/"><name>big.iso</name></Upload>
        """
      Then the answer is 500, with:
        """xml
        <s:Fault>
          <faultcode>s:Client</faultcode>
          <faultstring xml:lang="en-US">The upload failed.</faultstring>
          <detail>
            <UploadFault xmlns="http://schemas.datacontract.org/2004/07/">
              <ErrorMessage>The disk has 2 MB free.</ErrorMessage>
              <ErrorType>DiskFull</ErrorType>
            </UploadFault>
          </detail>
        </s:Fault>
        """

    Example: A built-in type gives a fault's action its .NET name, by which WCF knows the fault
      Given `contract` is `defineContract('IFiles', { Upload: { faults: [types.int32()] } })`
      And `implementation` is `{ Upload() { throw new Fault('Full.', { type: types.int32(), detail: 7 }); } }`
      And a host serves it over `wsHttp()`
      When this is posted with `{ 'content-type': 'application/soap+xml' }`:
        """xml
        <Envelope xmlns="http://www.w3.org/2003/05/soap-envelope">
          <Header><Action xmlns="http://www.w3.org/2005/08/addressing">http://tempuri.org/IFiles/Upload</Action></Header>
          <Body><Upload xmlns="http://tempuri.org/"/></Body>
        </Envelope>
        """
      Then the answer is 500, with `>http://tempuri.org/IFiles/UploadInt32Fault</a:Action>`

    Example: A fault needs no detail
      Given a host serves it over `wsHttp()`
      When the client calls `upload({ name: 'later.txt' })`
      Then the error has `{ reason: 'Try tomorrow.', blame: 'receiver', subcode: { name: 'Closed', namespace: '' } }`

    Example: A detail that is not declared arrives as XML
      Given a host serves it over `wsHttp()`
      When the client calls `upload({ name: 'odd.txt' })`
      Then the error has `{ type: undefined, detailXml: '<int xmlns="http://schemas.microsoft.com/2003/10/Serialization/">7</int>' }`

  Rule: Any other exception is hidden from the caller, and logged at the host

    Scenario Outline: <case>
      Given a host serves it over `basicHttp()`
      When the client calls `upload({ name: '<name>' })`
      Then it fails with "fault", saying `The service failed with an internal error. See the host's log`
      And the error does not mention "hunter2"
      And the host's log says `<logged>`

      Examples:
        | case                       | name       | logged                                                                        |
        | An exception               | a.txt      | The password hunter2 was refused.                                             |
        | A result of the wrong type | wrong.txt  | What upload returned does not fit the contract: result must be a whole number |
        | A detail of the wrong type | sloppy.txt | The detail of a fault from upload does not fit its type                       |

    Example: A fault from a further service is hidden too, unless the operation declares it
      Given a host serves it over `inMemory()`
      And `files` is `connect(contract, endpoint)`
      And `contract` is `defineContract('IFront', { hide: {}, show: { faults: [UploadFault] } })`
      And `implementation` is `{ hide: () => files.upload({ name: 'big.iso' }), show: () => files.upload({ name: 'big.iso' }) }`
      And a host serves it over `inMemory()`
      When the client calls `hide()`
      Then it fails with "fault", saying `internal error`
      When the client calls `show()`
      Then the error has `{ type: UploadFault, reason: 'The upload failed.' }`

    Example: For development, includeExceptionDetailInFaults shows it
      Given a host serves it over `basicHttp()` with `{ includeExceptionDetailInFaults: true }`
      When the client calls `upload({ name: 'a.txt' }).catch(({ detail }) => [detail.Type, detail.Message, detail.InnerException.Message])`
      Then the result is ['RangeError', 'The password hunter2 was refused.', 'Port 5432']

  Rule: One handler can turn exceptions into faults for a whole service

    Example: toFault
      Given a host serves it over `basicHttp()` with:
        """js
        {
          toFault: (error, call) =>
            error instanceof RangeError
              ? new Fault('Refused.', { type: UploadFault, detail: { ErrorMessage: call.operation, ErrorType: error.name } })
              : undefined,
        }
        """
      When the client calls `upload({ name: 'a.txt' })`
      Then the error has `{ detail: { ErrorMessage: 'upload', ErrorType: 'RangeError' } }`
      When the client calls `upload({ name: 'wrong.txt' })`
      Then it fails with "fault", saying `internal error`
