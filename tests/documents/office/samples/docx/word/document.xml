<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"
  xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" xmlns:v="urn:schemas-microsoft-com:vml">
<w:body>
<w:p><w:r><w:t xml:space="preserve">Les chats </w:t></w:r><w:r><w:rPr><w:b/></w:rPr><w:t>do</w:t></w:r><w:r><w:rPr><w:i/></w:rPr><w:t xml:space="preserve">rt ici.</w:t></w:r></w:p>
<w:p><w:r><w:t xml:space="preserve">Les chiens </w:t></w:r><w:hyperlink r:id="link"><w:r><w:rPr><w:b/></w:rPr><w:t xml:space="preserve">aboie la nuit</w:t></w:r></w:hyperlink><w:r><w:t>.</w:t></w:r>
  <w:r><w:footnoteReference w:id="2"/></w:r></w:p>
<w:tbl><w:tblGrid><w:gridCol w:w="6000"/></w:tblGrid><w:tr><w:tc><w:p><w:r><w:t>Un</w:t><w:tab/><w:t>Les poules picore.</w:t><w:br/><w:t>Fin</w:t></w:r></w:p></w:tc></w:tr></w:tbl>
<w:p><w:commentRangeStart w:id="1"/><w:r><w:t xml:space="preserve">Les vaches </w:t></w:r><w:commentRangeEnd w:id="1"/><w:r><w:commentReference w:id="1"/></w:r>
  <w:del w:id="3" w:author="Relecture" w:date="2024-01-01T00:00:00Z"><w:r><w:delText xml:space="preserve">rousses </w:delText></w:r></w:del>
  <w:ins w:id="4" w:author="Relecture" w:date="2024-01-01T00:00:00Z"><w:r><w:t xml:space="preserve">noires broute dans le pré</w:t></w:r></w:ins><w:r><w:t>.</w:t></w:r></w:p>
<w:p><w:r><w:t xml:space="preserve">Voir </w:t></w:r><w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText>QUOTE "la précotion"</w:instrText></w:r>
  <w:r><w:fldChar w:fldCharType="separate"/></w:r><w:r><w:t>la précotion</w:t></w:r><w:r><w:fldChar w:fldCharType="end"/></w:r><w:r><w:t>.</w:t></w:r>
  <w:r><w:pict><v:shape style="width:9pt;height:9pt"><v:imagedata r:id="picture"/></v:shape></w:pict></w:r></w:p>
<w:p><w:r><w:pict><v:rect style="position:absolute;margin-left:250pt;width:150pt;height:40pt"><v:textbox><w:txbxContent>
  <w:p><w:r><w:t>Les canards nage.</w:t></w:r></w:p></w:txbxContent></v:textbox></v:rect></w:pict></w:r>
  <w:r><w:t xml:space="preserve">Il ferme la la porte , puis il sort.</w:t></w:r></w:p>
<w:p><w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText>HYPERLINK "https://example.org/"</w:instrText></w:r>
  <w:r><w:fldChar w:fldCharType="separate"/></w:r><w:r><w:t>Les moutons bêle.</w:t></w:r><w:r><w:fldChar w:fldCharType="end"/></w:r></w:p>
<w:sectPr><w:headerReference w:type="default" r:id="header"/></w:sectPr>
</w:body>
</w:document>
