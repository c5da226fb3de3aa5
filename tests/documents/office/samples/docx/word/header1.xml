<w:hdr xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:p><w:r><w:t>Les oiseaux chante.</w:t></w:r></w:p></w:hdr>
