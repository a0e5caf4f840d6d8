<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="http://example.org/animals" uri="lib/animals.ttl"/>
  <uri name="http://example.org/zoo" uri="lib/animals.ttl"/>
  <uri name="http://example.org/plants" uri="lib/plants.ttl"/>
</catalog>
