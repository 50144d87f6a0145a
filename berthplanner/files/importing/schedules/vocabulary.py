"""The trade's words in column headings, by the ideas that they carry.

A key lists the ideas that each of its words carries. Words are written without spaces, so `cutoff` also
matches "Cut-off" and "cut off". Case and accents do not count. Compounds such as "Ankunftszeit" need only
their parts here.
"""

SCHEDULE_WORDS = {
    "vessel": """vessel vessels ship ships vsl ves mv boat buque buques barco nave navi naves motonave
        embarcacion navio navios embarcação navire navires bateau schiff schiffe schip schepen zeeschip
        scheeps vaartuig kapal skib fartyg vaixell alus gemi statek 船 船舶 本船 선박 모선""",
    "vessel name": "船名 船舶名 本船名 선명 선박명 모선명",
    "name": "name names nm nombre nome nom naam navn namn nimi nama denominazione 名 名称 名稱 명",
    "imo": "imo omi lloyd lloyds lrn imono",
    "voyage": """voyage voyages voy voyno vyg viaje viagem viaggio reise reis trip 航次 航海 次航 航海番号
        ボイ 항차 선사항차""",
    "call reference": """rotation 모선항차 callno callnumber callid callref callreference
        visitid visitref visitreference vesselvisit""",
    "callsign": """callsign signal indicatif indicativo rufzeichen roepnaam roepletters
        nominativo 呼号 呼號 信号符字 호출부호""",
    "cutoff": "cutoff closing cct cierre clôture ladeschluss annahmeschluss 截关 截關 截港 结关 結關 カット 마감 반입마감",
    "completion": "etc completion",
    "gross": """gt grt brt brz trb tjb grosstonnage grosstons jauge jaugebrute arqueo
        arqueobruto stazza 总吨 總噸 総トン 총톤수""",
    "volume": "cbm volume volumen",
    "teu": "teu teus",
    "deadweight": "dwt deadweight nrt",
    "tonnage": "tonnage tonelaje",
    "line": """line lines carrier operator opr liner shipline shippingline naviera linea armador linha
        armateur compagnie ligne armement reederei reeder linie rederij lijn armatore compagnia vettore
        船公司 船东 船東 承运人 航商 船社 船会社 運航者 선사 운항선사""",
    "service": """service services svc srv route loop string servicio ruta serviço rota dienst liniendienst
        lijndienst servizio 航线 航線 航路 サービス 항로 서비스""",
    "arrival": """arrival arrivals arrive arrives arriving arr arriv due llegada llegadas llega arribo
        arribada recalada chegada cheg arrivée ankunft einlaufen einlauf aankomst arrivo arrivi ankomst
        varis etrypt tiba kedatangan 到港 抵港 到达 到達 抵达 抵達 进港 進港 入港 到着 입항 도착""",
    "arrival in": "entry entrada entrée ingreso ingresso entrata eingang binnenkomst",
    "arrival estimated": "eta sta pta rta 预抵 預抵 预到 預到",
    "arrival actual": "ata arrived angekommen aangekomen",
    "berthing": """berthing docking mooring moor alongside atracação atrac atracada accostage amarrage
        miseàquai sandar anlegen anlege festmachen afmeren aanmeren aanleggen attracco 靠泊 靠港 抵泊 靠岸 着岸
        接岸 着桟 접안""",
    "berthing berth": "berth dock atraque amarre ormeggio accosto",
    "berthing estimated": "etb ptb rtb 预靠 預靠 计靠",
    "berthing actual": "atb berthed moored allfast 实靠",
    "berth": """berths quay pier wharf jetty muelle moll sitio berço cais poste quai postequai liegeplatz
        liegestelle kai ligplaats kade banchina molo kaj laituri rihtim laidupfclty dermaga 泊位 船席
        バース 岸壁 係留施設 선석 계선장소""",
    "berth place": "place location ubicacion local lieu emplacement locatie 場所 장소",
    "departure": """departure departures depart departs departing dep dept sailing sail sails salida salidas
        zarpe zarpada partida largada tkoff berangkat keberangkatan
        départ appareillage app abfahrt auslaufen auslauf vertrek afvaart partenza
        partenze afgang avgang kalkis 离港 離港 出港 开航 開航 出発 出帆 출항 출발""",
    "departure out": "exit sortida saída sortie uscita ausgang",
    "departure estimated": "etd ets std ptd rtd 预离 預離 计离",
    "departure actual": "atd ats departed sailed abgefahren vertrokken 实离",
    "departure wished": "wisheddeparture desireddeparture",
    "departure binding": "latestdeparture",
    "unberthing": """unberthing unberth undocking unmooring leave leaves leaving castoff desatraque
        desatracação désaccostage ablegen ontmeren disormeggio 离泊 離泊 離岸 离岸 離桟 이안""",
    "unberthing estimated": "etu",
    "estimated": """estimated estimate est expected exp planned plan scheduled sched forecast predicted
        requested estimada estimado prevista previsto prev previsión previsão programada programado
        anunciada esperada prévue prévu prévision prévisionnelle estimée voraussichtlich voraussichtliche
        vorauss voraus geplant geplante erwartet erwartete soll verwacht verwachte gepland geplande stimato
        stimata prrrn rencana presunto presunta 预计 預計 计划 計劃 計畫 预报 預報 预定 預定 予定 예정 계획""",
    "estimated revised": """revised latest current new actualizada actualizado atualizada atualizado révisée
        aktuell aktuelle actuele aggiornato aggiornata 最新""",
    "estimated original": "original initial proforma published first inicial initiale ursprünglich 当初",
    "actual": """actual act real efectiva efetiva effective réelle réel tatsächlich tatsächliche ist
        werkelijk werkelijke effettivo effettiva reale 实际 實際 実績 実際 실제 실적""",
    "date": """date day dt fecha fec dia data jour datum tag dag giorno dato tarih 日期 日付 年月日 日 일자
        날짜 일""",
    "time": """time times hour hours hrs hr hh hhmm tm hora horario heure zeit uhrzeit tijd tijdstip uur ora
        orario tid saat localtime 时间 時間 时刻 時刻 시간 시각""",
    "date time": "datetime 日時 일시 시한",
    "length": """length loa len lgth lengthoverall eslora largo comprimento comp compr com longueur lht
        länge laenge lüa lengte lunghezza lungh long lft laengde langd 船长 船長 总长 總長 全长 全長 长度
        長度 長さ 전장 길이 선장""",
    "beam": """beam width breadth manga manega boca largura largeur breite breedte larghezza larg bredd 船宽
        船寬 型宽 宽度 宽 全幅 船幅 型幅 幅 선폭 전폭 폭""",
    "draft": """draft drafts draught drft dft calado cal calat tirant tirantdeau tiranteau tiefgang diepgang
        pescaggio pesc te immersione 吃水 喫水 흘수""",
    "in": "in inbound ib inward incoming 进口 進口 입",
    "out": "out outbound ob outward outgoing 出口 출",
    "in discharge": "import imports imp importación importação importazione 輸入 수입",
    "out load": "export exports exportación exportação esportazione 輸出 수출",
    "moves": """moves move mvs lifts boxes containers cntr cntrs movements movimientos movs contenedores
        movimentos movimentação conteineres contentores mouvements mvts conteneurs bewegungen
        containerbewegungen container bewegingen movimenti movimentazioni contenitori 箱量 作业量 作業量
        装卸量 裝卸量 箱数 本数 個数 物量 물량 작업량 양적하""",
    "discharge": """discharge discharges discharging disch dis dsch unload unloading descarga descargas
        desembarque déchargement débarquement löschen löschung entladung entladen lossen lossing sbarco
        sbarchi scarico bongkar 卸 卸船 卸货 卸貨 卸箱 揚 揚げ 揚荷 陸揚 양하""",
    "load": """load loads loading lod embarque chargement embarquement laden beladung beladen imbarco
        imbarchi muat 装 裝 装船 裝船 装货 裝貨 装箱 積 積み 積荷 船積 적하 선적""",
    "load cargo": "carga ladung lading carico",
    "restow": """restow restows restowage shift shifts shifting sh rehandles remociones remoción reestiba
        reestibas remoção remoções safamento ripage umstau umstauer umstauen herstuwen omstuwen 翻舱 翻艙
        倒箱 捣箱 移箱 シフト リハンドル 이적 이선적""",
    "total": "total totals tot sum totale gesamt summe totaal 合计 合計 总 總 총 합계",
    "done": "done completed complete realizados realizadas effectués erledigt gereed eseguiti 完成 完了 완료",
    "status": """status state phase estado situación situação statut état zustand stato 状态 狀態 状態 状況
        ステータス 상태""",
    "cancelled": "cancelled canceled omitted",
    "side": "side sideto banda costado bordo bord seite zijde lato 舷 舷侧 靠泊方向 接岸舷 접안방향 접안현",
    "notes": """notes note remarks remark comments comment observaciones notas observações obs observations
        remarques bemerkung bemerkungen opmerking opmerkingen osservazioni 备注 備註 備考 비고""",
    "port": "port puerto porto hafen haven locode unlocode 港 港口 港名 항만 항구",
    "terminal": "terminal facility 码头 碼頭 港区 ターミナル 埠頭 ふ頭 터미널 부두",
    "cargo": "cargo commodity product goods mercancía mercadoria marchandise merce 货种 貨物 货物 화물",
    "type": "type kind class category tipo typ art soort 类型 種類 종류",
    "vessel type": "船种 船種 선종",
    "position": "position pos metremark posición posição positie posizione 位置 위치",
    "code": "code id ref reference scac cd codi código codice 代码 代碼 コード 코드",
    "number": "no nr num nbr number numero nummer 号 號 编号 番号 번호",
    "start": "start starts from begin inicio desde début beginn von inizio 开始 開始 시작",
    "end": "end ends to until fin fim hasta ende bis einde fine 结束 終了 종료",
    "work": """work ops löschbeginn ladebeginn löschende ladeende faena faenas operation operations
        operación operaciones operação opérations etw 作业 作業 荷役 开工 完工 작업""",
    "handling": "handling handlingtime",
    "roads": """anchorage anchor roads pilot pob pbp eosp fondeo rada práctico barra fundeio prático rade
        mouillage pilote reede lotse rede loods 锚地 錨地 抵锚 引航 묘박 도선""",
    "cranes": "cranes crane gangs grúas guindastes grues portiques kräne kranen gru 岸桥 クレーン 크레인",
    "fewest": "min minimum fewest",
    "most": "max maximum most máximo",
    "updated": "updated",
    "recorded": "timestamp reported",
    "weight": """t ton tons tonnes toneladas mt weight peso poids gewicht 吨 噸 重量 トン 톤 중량""",
    # A column with one of these is about something other than this call's own times and particulars.
    "other": """kg cut close closes deadline erd receiving return gate open opening cy vgm
        doc docs si customs update modified changed created scraped issued dstn notice
        received source last previous prior next origin destination pol pod agent agency flag master captain
        owner sign mmsi air perhour rate tug tugs delay waiting duration days stay difference diff
        reefer hazardous earliest free storage corte límite apertura actualización modificación
        registro anterior siguiente próximo procedencia origen destino agente agencia consignatario bandera
        capitán remolcadores estadía aéreo stacking abertura fechamento prazo atualização origem bandeira
        liberação limite ouverture miseàjour maj précédent suivant provenance provenances
        destinations consignataire pavillon remorque remorqueur séjour schluss
        annahme aktualisiert aktualisierung stand geändert letzter nächster herkunft ziel makler flagge
        sluiting sluitings bijgewerkt gewijzigd vorige volgende herkomst bestemming vlag chiusura
        aggiornamento provenienza destinazione precedente prossimo agenzia bandiera 截 截单
        截止 进箱 收箱 开港 更新 上一港 下一港 上港 下港 目的 起运 代理 船代 船籍 国籍 申报
        締切 締め切り 搬入 オープン 前港 次港 仕出 仕向 代理店 信号 반입 반출 수정 갱신 업데이트
        등록 전출항 차항 대리점 국적 호출""",
    "": """of at the and on for a an de del d l la le el du des au à al do da dos das di della em en y e et
        und der van het op m meter meters metres metre mtr mts metros ft feet cm dm utc gmt lt dd mm yy yyyy
        aaaa qty quantity count overall full empty english call escala escale 数 量 数量 米 英文 中文 llenos
        vacíos cheios vazios pleins vides voll leer vol leeg pieni vuoti 重箱 空箱 수량 수""",
}

TIDE_WORDS = {
    "height": """height heights ht level levels waterlevel elevation tide value reading slev hgt v wl sealevel altura nivel
        marea maré valeur valor hauteur niveau höhe hoehe wasserstand pegel wert hoogte waterstand waterhoogte waarde
        numeriekewaarde altezza livello valore 潮高 潮位 水位 高さ 조위 조고 높이 수위""",
    "height predicted": """predicted prediction predictions pred predc forecast astronomical predicción previsión
        prevista previsão prédiction prédite vorhersage vorausberechnung verwachting astronomisch previsione
        预报 預報 予測 推算 天文 예측""",
    "height observed": """observed verified preliminary measured observada observée gemessen meting
        osservato 实测 観測 실측 관측""",
    "other": """sigma ind source flag flags quality residual surge error coef coeff coefficient coeficiente lat lon
        latitude longitude id station index temperature temp wind pressure speed range moon sunrise sunset
        moonrise moonset sun updated 偏差 기온 수온""",
    "year": "year yr yyyy yy año ano année jahr jaar anno 年 년",
    "month": "month mo mes mês mois monat maand mese 月 월",
    "day": "day dy dd dia jour tag dag giorno 日 일",
    "hour": "hour hr hh hora heure stunde uur ora 时 時 시",
    "minute": "minute min mn mi minuto minuut 分 분",
    "time": "time t datetime timestamp tijd zeit uhrzeit orario 时间 時間 時刻 潮时 日時 시간 시각 일시",
    "date": "date fecha data datum 日期 日付 年月日 날짜 일자",
    "unit": "unit units unidad unidade unité einheit eenheid unità 单位 単位 단위",
    "": "m cm mm ft feet metres meters of in the de code",
}

CANCELLED_WORDS = """cancel omit blank blnk anulad annul storn abgesagt entfallt entfällt vervallen geannuleerd 取消 跳港
    抜港 欠航 キャンセル 中止 취소 결항"""
STATUS_WORDS = {
    "expected": """expected planned scheduled inbound created announced due forecast
        tocome esperado anunciado previsto attendu 예정""",
    "arrived": "arrived anchored atanchor anchorage fondeado fundeado enrade 입항",
    "alongside": """alongside berthed moored working complete completed atdock atberth
        docked atracado operando àquai 접안""",
    "sailed": "sailed departed left zarpado desatracado parti 출항",
}
PORT_SIDE_WORDS = "p ps port portside babor bombordo bb bâbord backbord bakboord sinistra 左 左舷 좌 좌현"
STARBOARD_WORDS = """s ss sb stb stbd starboard starboardside estribor estibordo boreste be tribord steuerbord
    stuurboord dritta 右 右舷 우 우현"""

MONTH_NAMES = (
    "january jan enero ene janeiro janvier janv januar jänner januari gennaio gen",
    "february feb febrero fevereiro fev février févr februar februari febbraio",
    "march mar marzo março mars märz maerz mär mrz maart mrt",
    "april apr abril abr avril avr aprile",
    "may mayo maio mai mei maggio mag maj",
    "june jun junio junho juin juni giugno giu",
    "july jul julio julho juillet juil juli luglio lug",
    "august aug agosto ago août aou augustus",
    "september sep sept septiembre setiembre setembro set septembre settembre",
    "october oct octubre outubro out octobre oktober okt ottobre ott",
    "november nov noviembre novembro novembre",
    "december dec diciembre dic dezembro dez décembre dezember dicembre",
)
WEEKDAY_NAMES = (
    "monday mon mo lunes lun lu segunda seg lundi montag maandag lunedì",
    "tuesday tue tues tu martes mar terça ter mardi dienstag di dinsdag martedì",
    "wednesday wed we miércoles mié quarta qua mercredi mer mittwoch mi woensdag wo mercoledì",
    "thursday thu thur thurs th jueves jue quinta qui jeudi jeu donnerstag donderdag giovedì gio",
    "friday fri fr viernes vie sexta sex vendredi ven freitag vrijdag vr venerdì",
    "saturday sat sa sábado sáb samedi sam samstag zaterdag za sabato",
    "sunday sun su domingo dom dimanche dim sonntag so zondag zo domenica",
)

UNIT_WORDS = {
    "m": "m metric mtr mtrs mts metre metres meter meters metern metro metros metri 米 公尺 メートル 미터",
    "ft": "ft feet foot fot pies pés pieds fuß voet piedi 英尺 呎 フィート 피트",
    "cm": "cm centimetre centimetres centimeter centimeters centímetros centimetri zentimeter 厘米 公分 センチ",
    "dm": "dm decimetres decimeter decimeters",
    "mm": "mm millimetres millimeter millimeters 毫米",
}
