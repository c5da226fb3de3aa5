<office:document-content office:version="1.2" xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
  xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0" xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0"
  xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0" xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0"
  xmlns:svg="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:dc="http://purl.org/dc/elements/1.1/">
<office:automatic-styles>
<style:style style:name="bold" style:family="text"><style:text-properties fo:font-weight="bold"/></style:style>
<style:style style:name="italic" style:family="text"><style:text-properties fo:font-style="italic"/></style:style>
<style:style style:name="box" style:family="graphic" style:parent-style-name="Frame"/>
</office:automatic-styles>
<office:body><office:text>
<text:tracked-changes>
<text:changed-region text:id="a"><text:deletion><office:change-info><dc:creator>Relecture</dc:creator><dc:date>2024-01-01T00:00:00</dc:date></office:change-info><text:p>rousses<text:s/></text:p></text:deletion></text:changed-region>
<text:changed-region text:id="b"><text:insertion><office:change-info><dc:creator>Relecture</dc:creator><dc:date>2024-01-01T00:00:00</dc:date></office:change-info></text:insertion></text:changed-region>
</text:tracked-changes>
<text:p>Les chats <text:span text:style-name="bold">do</text:span><text:span text:style-name="italic">rt ici.</text:span></text:p>
<text:p>Les chiens <text:a xlink:href="https://example.org/"><text:span text:style-name="bold">aboie la
  nuit</text:span></text:a>.<text:note text:note-class="footnote"><text:note-citation>1</text:note-citation><text:note-body><text:p>Les loups hurle.</text:p></text:note-body></text:note></text:p>
<table:table><table:table-column/><table:table-row><table:table-cell><text:p>Un<text:tab/>Les poules picore.<text:line-break/>Fin</text:p></table:table-cell></table:table-row></table:table>
<text:p><office:annotation><dc:creator>Relecture</dc:creator><text:p>Lesquelles ?</text:p></office:annotation>Les vaches <text:change text:change-id="a"/><text:change-start text:change-id="b"/>noires broute dans le pré<text:change-end text:change-id="b"/>.</text:p>
<text:p>Voir <text:text-input>la précotion</text:text-input>.<draw:frame draw:style-name="box" text:anchor-type="char" svg:width="9pt" svg:height="9pt"><draw:image xlink:href="dot.png"/></draw:frame></text:p>
<text:p><draw:frame draw:style-name="box" text:anchor-type="paragraph" svg:width="150pt"><draw:text-box fo:min-height="20pt"><text:p>Les canards nage.</text:p></draw:text-box></draw:frame>Il ferme la la porte<text:s/>, puis il sort.</text:p>
<text:p><text:a xlink:href="https://example.org/">Les moutons bêle.</text:a></text:p>
</office:text></office:body>
</office:document-content>
